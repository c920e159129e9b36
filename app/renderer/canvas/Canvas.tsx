import { Background, ConnectionMode, ReactFlow, ReactFlowProvider, SelectionMode, useReactFlow } from "@xyflow/react";
import { Maximize, StickyNote, ZoomIn, ZoomOut } from "lucide-react";
import { type DragEvent, type MouseEvent, type ReactElement, useEffect, useRef, useState } from "react";
import { library } from "../../../blocks/index.ts";
import { useDocument } from "../document/store.ts";
import { focusField } from "../inspector/typing.ts";
import { BLOCK_TYPE_FORMAT } from "../palette/search.ts";
import { CommandButton } from "../shell/IconButton.tsx";
import { useTheme } from "../shell/theme.ts";
import { addBlock } from "./actions.ts";
import { BlockNode } from "./BlockNode.tsx";
import { connect, explainRefusal, isValidConnection, RefusalTip, WirePreview } from "./connecting.tsx";
import type { CanvasNode, WireElement } from "./elements.ts";
import { GRID } from "./geometry.ts";
import { NoteNode } from "./NoteNode.tsx";
import { useElements } from "./use-elements.ts";
import { fitDiagram, view, ZOOM } from "./view.ts";
import { Welcome } from "./Welcome.tsx";
import { WireEdge } from "./WireEdge.tsx";
import "./canvas.css";
import "./wiring.css";

const NODE_TYPES = { block: BlockNode, note: NoteNode };
const EDGE_TYPES = { wire: WireEdge };
const SNAP: [number, number] = [GRID, GRID];
const MIDDLE_AND_RIGHT_BUTTON = [1, 2];
const ADDING_KEYS = ["Shift", "Control", "Meta"];

/** Each document gets a canvas of its own, so nothing measured or half dragged carries over. */
export function Canvas(): ReactElement {
  const generation = useDocument((state) => state.generation);
  return (
    <ReactFlowProvider key={generation}>
      <Sheet isLoaded={generation > 0} />
    </ReactFlowProvider>
  );
}

function editOnDoubleClick(event: MouseEvent, node: CanvasNode): void {
  if (node.type === "note") focusField("note");
  else focusField((event.target as Element).closest(".caption strong") ? "name" : "parameter:");
}

function acceptBlock(event: DragEvent): void {
  if (!event.dataTransfer.types.includes(BLOCK_TYPE_FORMAT)) return;
  event.preventDefault();
  event.dataTransfer.dropEffect = "copy";
}

function Sheet({ isLoaded }: { isLoaded: boolean }): ReactElement {
  const { isSettled, ...elements } = useElements();
  const flow = useReactFlow();
  const theme = useTheme((state) => state.shown);
  const frame = useRef<HTMLElement>(null);
  const [stage, setStage] = useState<"starting" | "started" | "fitted">("starting");
  const isEmpty = useDocument(({ history }) => Object.keys(history.present.blocks).length === 0);

  useEffect(() => {
    view.flow = flow;
    view.element = frame.current;
    if (stage !== "started" || !isSettled) return;
    fitDiagram();
    setStage("fitted");
  }, [flow, stage, isSettled]);

  function dropBlock(event: DragEvent): void {
    const type = event.dataTransfer.getData(BLOCK_TYPE_FORMAT);
    if (!library.has(type)) return;
    event.preventDefault();
    addBlock(type, flow.screenToFlowPosition({ x: event.clientX, y: event.clientY }, { snapToGrid: false }));
  }

  return (
    <section
      className="canvas"
      aria-label="Diagram"
      aria-busy={!isLoaded || stage !== "fitted"}
      ref={frame}
      onDragOver={acceptBlock}
      onDrop={dropBlock}
    >
      <ReactFlow<CanvasNode, WireElement>
        {...elements}
        nodeTypes={NODE_TYPES}
        edgeTypes={EDGE_TYPES}
        onInit={() => setStage("started")}
        onNodeDoubleClick={editOnDoubleClick}
        connectionMode={ConnectionMode.Loose}
        connectionLineComponent={WirePreview}
        connectionRadius={24}
        connectOnClick={false}
        isValidConnection={isValidConnection}
        onConnect={connect}
        onConnectEnd={explainRefusal}
        snapToGrid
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
      </ReactFlow>
      <RefusalTip />
      {isLoaded && isEmpty && elements.nodes.length === 0 && <Welcome />}
      {!isSettled && <p className="canvas-busy">Laying out the diagram…</p>}
      <div className="canvas-tools">
        <CommandButton command="addNote" Icon={StickyNote} />
        <CommandButton command="zoomOut" Icon={ZoomOut} />
        <CommandButton command="zoomIn" Icon={ZoomIn} />
        <CommandButton command="fit" Icon={Maximize} />
      </div>
    </section>
  );
}
