import type { ReactElement } from "react";
import type { SweepSetup } from "../../../engine/diagram/diagram.ts";
import { LIMITS } from "../../../engine/limits.ts";
import {
  formatOutcome,
  isOneOf,
  MEASURES,
  type Measure,
  OF_EVENTS,
  OF_IMPACT,
  OF_SIGNAL,
  type Outcome,
  parseOutcome,
} from "../../../engine/sweep/outcomes.ts";
import { AddButton, Choice, NumberField, Row } from "./parts.tsx";
import { tried } from "./setup.ts";

const ALL = "(all)";

interface Names {
  signals: string[];
  contacts: string[];
}

interface Props extends Names {
  setup: SweepSetup;
  onChange(parts: Partial<SweepSetup>): void;
}

export function Recorded({ signals, contacts, setup, onChange }: Props): ReactElement {
  const { outcomes = [], overlay = [], bifurcation, after } = setup;
  const nextOutcome = signals.map((signal) => `max(${signal})`).find((text) => !outcomes.includes(text));
  const nextOverlay = signals.find((signal) => !overlay.includes(signal));
  return (
    <section aria-label="What is recorded">
      <h3>Record</h3>
      <ul>
        {outcomes.map((text, at) => (
          <Row key={at} name={`outcome ${at + 1}`} onRemove={() => onChange({ outcomes: outcomes.toSpliced(at, 1) })}>
            <span>Outcome</span>
            <OutcomeFields
              {...{ signals, contacts, text }}
              name={`outcome ${at + 1}`}
              onChange={(outcome) => onChange({ outcomes: outcomes.with(at, formatOutcome(outcome)) })}
            />
          </Row>
        ))}
        {overlay.map((signal, at) => (
          <Row key={at} name={`overlay ${at + 1}`} onRemove={() => onChange({ overlay: overlay.toSpliced(at, 1) })}>
            <span>Overlay</span>
            <Choice
              name={`Signal of overlay ${at + 1}`}
              text={signal}
              choices={signals}
              onChoose={(chosen) => onChange({ overlay: overlay.with(at, chosen) })}
            />
          </Row>
        ))}
        {bifurcation && (
          <Row name="the bifurcation diagram" onRemove={() => onChange({ bifurcation: undefined })}>
            <span>Bifurcation</span>
            <Choice
              name="Value of each impact"
              text={bifurcation.of}
              choices={[...OF_IMPACT, ...signals]}
              onChoose={(of) => onChange({ bifurcation: { ...bifurcation, of } })}
            />
            <Choice
              name="Contact of the impacts"
              text={bifurcation.contact ?? ALL}
              choices={[ALL, ...contacts]}
              onChoose={(contact) =>
                onChange({ bifurcation: { of: bifurcation.of, ...(contact !== ALL && { contact }) } })
              }
            />
          </Row>
        )}
      </ul>
      <div className="sweep-row is-loose">
        <AddButton
          label="Outcome"
          disabled={!nextOutcome}
          onClick={() => onChange({ outcomes: [...outcomes, nextOutcome ?? ""] })}
        />
        <AddButton
          label="Overlay"
          disabled={!nextOverlay || overlay.length >= LIMITS.sweepOverlays}
          onClick={() => onChange({ overlay: [...overlay, nextOverlay ?? ""] })}
        />
        {!bifurcation && contacts.length > 0 && (
          <AddButton label="Bifurcation" onClick={() => onChange({ bifurcation: { of: "speed" } })} />
        )}
        <NumberField
          name="Time from which a run counts"
          label="From time"
          unit="s"
          value={after}
          usual={0}
          onChange={(time) => onChange({ after: time })}
        />
      </div>
    </section>
  );
}

interface OutcomeProps extends Names {
  name: string;
  text: string;
  onChange(outcome: Outcome): void;
}

function OutcomeFields({ name, text, signals, contacts, onChange }: OutcomeProps): ReactElement {
  const { value: outcome, fault } = tried(() => parseOutcome(text));
  if (!outcome) return <p className="field-message">{fault}</p>;
  const { measure, subject, time } = outcome;
  function measureBy(next: Measure): void {
    const signal = isOneOf(OF_SIGNAL, measure) ? subject : (signals[0] ?? "?");
    const block = isOneOf(OF_EVENTS, measure) && isOneOf(OF_EVENTS, next) ? subject : "";
    onChange({
      measure: next,
      subject: isOneOf(OF_SIGNAL, next) ? signal : block,
      time: next === "at" ? 0 : undefined,
    });
  }
  return (
    <>
      <Choice
        name={`Measure of ${name}`}
        text={measure}
        choices={MEASURES}
        onChoose={(chosen) => measureBy(chosen as Measure)}
      />
      {isOneOf(OF_SIGNAL, measure) && (
        <Choice
          name={`Signal of ${name}`}
          text={subject}
          choices={signals}
          onChoose={(signal) => onChange({ ...outcome, subject: signal })}
        />
      )}
      {isOneOf(OF_EVENTS, measure) && (
        <Choice
          name={`Block of ${name}`}
          text={subject || ALL}
          choices={[ALL, ...contacts]}
          onChoose={(block) => onChange({ measure, subject: block === ALL ? "" : block })}
        />
      )}
      {measure === "at" && (
        <NumberField
          name={`Time of ${name}`}
          unit="s"
          value={time}
          usual={0}
          onChange={(at = 0) => onChange({ ...outcome, time: at })}
        />
      )}
    </>
  );
}
