import {
  Background,
  ConnectionMode,
  MiniMap,
  ReactFlow,
  ReactFlowProvider,
  SelectionMode,
  useReactFlow,
  type Viewport,
} from "@xyflow/react";
import { type MouseEvent, type ReactElement, useEffect, useMemo, useRef, useState } from "react";
import { useDocument } from "../document/store.ts";
import { useTheme } from "../shell/theme.ts";
import { BlockNode } from "./BlockNode.tsx";
import { CanvasTools, useShowsMinimap } from "./CanvasTools.tsx";
import { watchClipboard } from "./clipboard.ts";
import { connect, finishWire, isValidConnection, RefusalTip, WirePreview } from "./connecting.tsx";
import type { CanvasNode, WireElement } from "./elements.ts";
import { GRID } from "./geometry.ts";
import { keepInView } from "./keep-in-view.ts";
import { NoteNode } from "./NoteNode.tsx";
import { Popups } from "./pickers/Popups.tsx";
import * as pointing from "./pointing.ts";
import { useCanvas } from "./store.ts";
import { Breadcrumbs } from "./subsystems/Breadcrumbs.tsx";
import { insertOnTyping } from "./typing-anywhere.ts";
import { useAutoLayout } from "./use-auto-layout.ts";
import { useElements } from "./use-elements.ts";
import { fitDiagram, reveal, view, ZOOM } from "./view.ts";
import { Welcome } from "./Welcome.tsx";
import { WireEdge } from "./WireEdge.tsx";
import "./canvas.css";
import "./wiring.css";

const NODE_TYPES = { block: BlockNode, note: NoteNode };
const EDGE_TYPES = { wire: WireEdge };
const SNAP: [number, number] = [GRID, GRID];
const MIDDLE_AND_RIGHT_BUTTON = [1, 2];
const ADDING_KEYS = ["Shift", "Control", "Meta"];
const MINIMAP_SIZE = { width: 160, height: 110 };

export function Canvas(): ReactElement {
  const generation = useDocument((state) => state.generation);

  useEffect(() => {
    const listening = new AbortController();
    watchClipboard(listening.signal);
    addEventListener("keydown", insertOnTyping, { signal: listening.signal });
    return () => listening.abort();
  }, []);

  return (
    <>
      <Sheets key={generation} isLoaded={generation > 0} />
      <Popups />
    </>
  );
}

/** Each sheet gets a canvas of its own, so nothing measured or half dragged carries over; only where it was looked at. */
function Sheets({ isLoaded }: { isLoaded: boolean }): ReactElement {
  const path = useDocument(({ sheetPath }) => sheetPath.join("/"));
  const [viewports] = useState(() => new Map<string, Viewport>());
  return (
    <ReactFlowProvider key={path}>
      <Sheet isLoaded={isLoaded} path={path} viewports={viewports} />
    </ReactFlowProvider>
  );
}

function trackPointer(event: MouseEvent): void {
  view.pointer = event.type === "pointerleave" ? undefined : pointing.pointOf(event);
}

function Sheet({
  isLoaded,
  path,
  viewports,
}: {
  isLoaded: boolean;
  path: string;
  viewports: Map<string, Viewport>;
}): ReactElement {
  useAutoLayout();
  const { isSettled, ...elements } = useElements();
  const flow = useReactFlow();
  const theme = useTheme((state) => state.shown);
  const snaps = useCanvas((state) => state.snaps);
  const sought = useDocument((state) => state.sought);
  const showsMinimap = useShowsMinimap();
  const frame = useRef<HTMLElement>(null);
  const [stage, setStage] = useState<"starting" | "started" | "fitted">("starting");
  const isEmpty = isLoaded && isSettled && elements.nodes.length === 0;

  useEffect(() => {
    view.flow = flow;
    view.element = frame.current;
    if (stage === "starting" || !isSettled) return;
    if (stage === "started") {
      const remembered = viewports.get(path);
      if (remembered) void flow.setViewport(remembered);
      else fitDiagram();
      setStage("fitted");
    } else if (sought !== undefined) {
      reveal(sought);
      useDocument.setState({ sought: undefined });
    }
  }, [flow, stage, isSettled, sought, path, viewports]);

  useEffect(() => (frame.current && stage === "fitted" ? keepInView(frame.current) : undefined), [stage]);

  // React Flow redraws every block or wire when one of its handlers changes.
  const handlers = useMemo(
    () => ({
      onInit: () => setStage("started"),
      onMoveEnd: (_event: unknown, viewport: Viewport) => void viewports.set(path, viewport),
    }),
    [path, viewports],
  );

  return (
    <section
      className="canvas"
      aria-label="Diagram"
      aria-busy={!isLoaded || stage !== "fitted"}
      ref={frame}
      onDragOver={pointing.acceptBlock}
      onDragLeave={pointing.forgetSpliceTarget}
      onDrop={pointing.dropBlock}
      onDoubleClick={pointing.insertOnEmptySpace}
      onPointerMove={trackPointer}
      onPointerLeave={trackPointer}
    >
      <Breadcrumbs />
      <ReactFlow<CanvasNode, WireElement>
        {...elements}
        {...handlers}
        nodeTypes={NODE_TYPES}
        edgeTypes={EDGE_TYPES}
        onNodeClick={pointing.probePort}
        onNodeDoubleClick={pointing.openNode}
        onNodeContextMenu={pointing.showMenu}
        onEdgeClick={pointing.probeWire}
        onEdgeDoubleClick={pointing.straightenWire}
        onEdgeContextMenu={pointing.showMenu}
        onPaneContextMenu={pointing.showMenu}
        connectionMode={ConnectionMode.Loose}
        connectionLineComponent={WirePreview}
        connectionRadius={20}
        nodeDragThreshold={0}
        connectionDragThreshold={3}
        connectOnClick={false}
        isValidConnection={isValidConnection}
        onConnect={connect}
        onConnectEnd={finishWire}
        snapToGrid={snaps}
        snapGrid={SNAP}
        selectionOnDrag
        selectionMode={SelectionMode.Partial}
        selectionKeyCode={null}
        multiSelectionKeyCode={ADDING_KEYS}
        deleteKeyCode={null}
        panOnDrag={MIDDLE_AND_RIGHT_BUTTON}
        zoomOnDoubleClick={false}
        minZoom={ZOOM.least}
        maxZoom={ZOOM.most}
        forceColorMode={theme}
        attributionPosition="bottom-left"
      >
        <Background gap={2 * GRID} size={1.2} color="var(--grid)" bgColor="var(--canvas)" />
        {showsMinimap && <MiniMap pannable zoomable ariaLabel="Minimap" nodeBorderRadius={4} style={MINIMAP_SIZE} />}
      </ReactFlow>
      <RefusalTip />
      {isEmpty && path === "" && <Welcome />}
      {isEmpty && path !== "" && (
        <p className="canvas-busy">
          Type to add blocks. An Inport, Outport or Mechanical port becomes a port of this subsystem.
        </p>
      )}
      {!isSettled && stage !== "fitted" && <p className="canvas-busy">Laying out the diagram…</p>}
      <CanvasTools />
    </section>
  );
}
