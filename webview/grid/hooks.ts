import { type ComponentType, createContext, h, type VNode } from "preact";
import { useContext, useEffect, useRef, useState } from "preact/hooks";
import { messageOf } from "../../src/protocol/errors";
import type { Operation, OperationResult } from "../../src/protocol/operations";
import type { QueryName, QueryParams, QueryResult } from "../../src/protocol/queries";
import { ask, host, revision, showError } from "./state/host";

export interface Outcome<Result> {
  /** The last answer, which stays while the next is on its way. */
  readonly result?: Result;
  readonly error?: string;
  readonly pending: boolean;
}

/** Runs `work` whenever `key` changes, one run at a time: keys that come and go meanwhile are skipped. */
function useLatest<Result>(key: string, work: () => Promise<Result | undefined>, delay: number): Outcome<Result> {
  const [outcome, setOutcome] = useState<{ key?: string; result?: Result; error?: string }>({});
  const running = useRef<Promise<unknown>>(Promise.resolve());
  useEffect(() => {
    let wanted = true;
    const run = async (): Promise<void> => {
      if (!wanted) return;
      try {
        setOutcome({ key, result: await work() });
      } catch (error) {
        setOutcome({ key, error: messageOf(error) });
      }
    };
    const timer = setTimeout(() => {
      running.current = running.current.then(run);
    }, delay);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [key]);
  return { result: outcome.result, error: outcome.error, pending: outcome.key !== key };
}

/** True around what is kept rendered out of sight. Its queries catch up with the workbook when it shows again. */
export const Resting = createContext(false);

/** A query's answer, asked again when the parameters or the workbook change. `undefined` parameters ask nothing. */
export function useQuery<Name extends QueryName>(
  name: Name,
  params: QueryParams<Name> | undefined,
  delay = 0,
): Outcome<QueryResult<Name>> {
  const seen = useRef(revision.peek());
  if (!useContext(Resting) && params) seen.current = revision.value;
  const key = JSON.stringify([name, params, params && seen.current]);
  return useLatest(key, async () => params && ask(name, params), delay);
}

const PREVIEW_DELAY = 120;

/** Shows on the grid what the operations would do, for as long as the component is there. Queries see it too. */
export function usePreview(operations: Operation | readonly Operation[] | undefined): Outcome<OperationResult[]> {
  const list = operations ? [operations].flat() : [];
  useEffect(() => () => host.notify("preview", { operations: [] }), []);
  return useLatest(JSON.stringify(list), () => host.request("preview", { operations: list }), PREVIEW_DELAY);
}

/** A component whose code is fetched when it is first rendered. */
export function lazy<Props extends object>(load: () => Promise<ComponentType<Props>>): ComponentType<Props> {
  let Loaded: ComponentType<Props> | undefined;
  return (props: Props): VNode<Props> | null => {
    const [, setReady] = useState(false);
    useEffect(() => {
      if (Loaded) return;
      load().then((component) => {
        Loaded = component;
        setReady(true);
      }, showError);
    }, []);
    return Loaded ? (h(Loaded, props) as VNode<Props>) : null;
  };
}
