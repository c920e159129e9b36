/** Monaco with only the features that equations need, taught the equation language. It is loaded on demand. */
import { WORD } from "../../../engine/language/tokens.ts";
import "monaco-editor/editor/browser/coreCommands.js";
import "monaco-editor/editor/contrib/suggest/browser/suggestController.js";
import "monaco-editor/features/bracketMatching/register.js";
import "monaco-editor/features/codicon/register.js";
import "monaco-editor/features/comment/register.js";
import "monaco-editor/features/find/register.js";
import "monaco-editor/features/hover/register.js";
import "monaco-editor/features/readOnlyMessage/register.js";
import "monaco-editor/features/wordOperations/register.js";
import EditorWorker from "monaco-editor/editor/editor.worker.js?worker";
import { editor, KeyCode, KeyMod, languages, MarkerSeverity, Range } from "monaco-editor/editor.js";
import { highlight } from "../../../engine/explain/highlight.ts";
import { type Context, completionsAfter, type Word, wordAt } from "../../../engine/explain/words.ts";
import { useTheme } from "../shell/theme.ts";

export { editor, MarkerSeverity };

export const LANGUAGE = "saltus";

/** By text model, the block that it belongs to. */
export const contexts = new WeakMap<editor.ITextModel, Context | undefined>();

const { CompletionItemKind } = languages;
const ICONS = {
  keyword: CompletionItemKind.Keyword,
  function: CompletionItemKind.Function,
  variable: CompletionItemKind.Variable,
  parameter: CompletionItemKind.Constant,
  member: CompletionItemKind.Field,
};

globalThis.MonacoEnvironment = { getWorker: () => new EditorWorker() };

// Monaco starts its two-key shortcuts with Ctrl+K, which is the window's command palette.
editor.addKeybindingRules([
  { keybinding: KeyMod.CtrlCmd | KeyCode.KeyK, command: null },
  { keybinding: KeyMod.CtrlCmd | KeyCode.KeyI, command: "editor.action.showHover" },
]);

languages.register({ id: LANGUAGE });
languages.setLanguageConfiguration(LANGUAGE, {
  comments: { lineComment: "#" },
  wordPattern: WORD,
  colorizedBracketPairs: [],
  brackets: [
    ["(", ")"],
    ["[", "]"],
  ],
});

/** No token goes on past the end of its line. */
const NO_STATE: languages.IState = { clone: () => NO_STATE, equals: () => true };

languages.setTokensProvider(LANGUAGE, {
  getInitialState: () => NO_STATE,
  tokenize: (line) => ({
    endState: NO_STATE,
    tokens: highlight(line).map(({ start, kind }) => ({ startIndex: start, scopes: kind })),
  }),
});

function quantity({ value, unit }: Word): string {
  if (value !== undefined) return `= ${value} ${unit ?? ""}`.trim();
  return unit ? `in ${unit}` : "";
}

/** Units and comments come from a file, and hovers are Markdown. */
function literal(text: string): string {
  return text.replace(/[!-/:-@[-`{-~]/g, "\\$&");
}

languages.registerHoverProvider(LANGUAGE, {
  provideHover(model, position) {
    const [context, found] = [contexts.get(model), model.getWordAtPosition(position)];
    if (!context || !found) return undefined;
    const { lineNumber } = position;
    const word = wordAt(model.getLineContent(lineNumber), found.startColumn - 1, found.endColumn - 1, context);
    if (!word) return undefined;
    const head = `\`${word.form}\` ${literal(quantity(word))}`;
    return {
      range: new Range(lineNumber, found.startColumn, lineNumber, found.endColumn),
      contents: [head, literal(word.meaning ?? "")].filter(Boolean).map((value) => ({ value })),
    };
  },
});

languages.registerCompletionItemProvider(LANGUAGE, {
  triggerCharacters: ["."],
  provideCompletionItems(model, position) {
    const context = contexts.get(model);
    const { lineNumber } = position;
    const { startColumn, endColumn } = model.getWordUntilPosition(position);
    const before = model.getLineContent(lineNumber).slice(0, startColumn - 1);
    const suggestions = (context ? completionsAfter(before, context) : []).map((word) => ({
      label: { label: word.name, description: quantity(word) || (word.form === word.name ? undefined : word.form) },
      kind: ICONS[word.kind],
      insertText: word.name,
      documentation: word.meaning,
      range: new Range(lineNumber, startColumn, lineNumber, endColumn),
    }));
    return { suggestions };
  },
});

function followTheme(): void {
  const style = getComputedStyle(document.documentElement);
  // The bundler shortens colours to #abc, which Monaco does not take.
  const colour = (name: string): string =>
    style
      .getPropertyValue(`--${name}`)
      .trim()
      .replace(/^#(\w)(\w)(\w)$/, "#$1$1$2$2$3$3");
  const kinds = ["keyword", "function", "number", "unit", "comment"];
  editor.defineTheme(LANGUAGE, {
    base: useTheme.getState().shown === "dark" ? "vs-dark" : "vs",
    inherit: true,
    rules: kinds.map((token) => ({ token, foreground: colour(`code-${token}`) })),
    colors: {
      "editor.background": colour("panel"),
      "editor.foreground": colour("text"),
      "editorLineNumber.foreground": colour("muted"),
      "editorLineNumber.activeForeground": colour("text"),
      "editorWidget.background": colour("panel"),
      "editorWidget.border": colour("field-line"),
      "editorError.foreground": colour("error"),
    },
  });
  editor.setTheme(LANGUAGE);
}

followTheme();
useTheme.subscribe(followTheme);
