import { CircleAlert } from "lucide-react";
import type { ReactElement } from "react";
import { type OpenDialog, type Question, useDialogs } from "./dialogs.ts";
import { FileDialog } from "./FileDialog.tsx";
import { Modal } from "./Modal.tsx";
import { useToast } from "./toast.ts";

export function Dialogs(): ReactElement[] {
  return useDialogs().map((dialog) =>
    dialog.kind === "question" ? (
      <QuestionDialog key={dialog.id} {...dialog} />
    ) : (
      <FileDialog key={dialog.id} {...dialog} />
    ),
  );
}

function QuestionDialog({ title, text, answers, settle }: Question & Pick<OpenDialog, "settle">): ReactElement {
  return (
    <Modal title={title} onDismiss={() => settle(null)}>
      <p className="dialog-text">{text}</p>
      <footer>
        {answers.map((answer) => (
          <button
            key={answer}
            type="button"
            className={answer === answers.at(-1) ? "button is-primary" : "button"}
            data-default={answer === answers.at(-1) || undefined}
            onClick={() => settle(answer)}
          >
            {answer}
          </button>
        ))}
      </footer>
    </Modal>
  );
}

export function Toast(): ReactElement {
  const toast = useToast((state) => state.toast);
  return (
    <div className="toast-place" aria-live="polite">
      {toast && (
        <p className="toast">
          {toast.tone === "error" && <CircleAlert size={14} className="is-error" />}
          {toast.text}
        </p>
      )}
    </div>
  );
}
