// Traces that sweep over ECG paper, as on a bedside monitor.

import { html } from "./dom.js";
import { COLOURS, PX_PER_MM, drawLabel, drawPaper, prepare } from "./paper.js";

const ERASER_MM = 4;
const CALIBRATION_MM = 5;
const MOST_ROWS = 6;
const LEAST_ROW_MM = 20;
const LEAST_COLUMN_MM = 45;
const OVERLAP_PX = 3;

export class Sweep {
  #canvas = html("canvas");
  #drawn = {};

  constructor(box) {
    const paper = html("canvas");
    box.prepend(paper, this.#canvas);
    new ResizeObserver(() => drawPaper(paper)).observe(box);
  }

  /** `traces` are {row, label, warning}; `scale` is {mmPerS, mmPerMv}. */
  draw(history, traces, scale) {
    const { context, width, height } = prepare(this.#canvas);
    const grid = arrange(traces.length, width, height, history.rateHz, scale);
    const look = JSON.stringify([traces, scale, width, height, devicePixelRatio]);
    const unchanged = look === this.#drawn.look && history.stretch === this.#drawn.stretch;
    let from = history.end - grid.span + grid.erased;

    context.save();
    // Usually only the strip since the last drawing changes, which spares a tablet most of the work.
    const strip = this.#drawn.end - grid.overlap;
    if (unchanged && strip > 0 && (strip % grid.span) + history.end - strip + grid.erased < grid.span) {
      clipToStrips(context, grid, strip, history.end + grid.erased, height);
      from = strip - grid.overlap;
    }
    context.clearRect(0, 0, width, height);
    traces.forEach((trace, index) => drawTrace(context, grid, index, history, trace, Math.max(from, history.start)));
    context.restore();
    this.#drawn = { look, stretch: history.stretch, end: history.end };
  }
}

/** The cells of the traces in pixels. `span`, `erased` and `overlap` count samples. */
function arrange(count, width, height, rateHz, { mmPerS, mmPerMv }) {
  const fitting = (px, mm) => Math.max(1, Math.floor(px / (mm * PX_PER_MM)));
  const wanted = Math.ceil(count / Math.min(fitting(height, LEAST_ROW_MM), MOST_ROWS));
  const columns = Math.max(1, Math.min(wanted, fitting(width, LEAST_COLUMN_MM)));
  const rows = Math.ceil(count / columns);
  const pxPerSample = (mmPerS * PX_PER_MM) / rateHz;
  const span = Math.floor((width / columns - (CALIBRATION_MM + 1) * PX_PER_MM) / pxPerSample);
  return {
    columns,
    rows,
    span,
    cellWidth: width / columns,
    cellHeight: height / rows,
    pxPerSample,
    pxPerUv: (mmPerMv * PX_PER_MM) / 1000,
    erased: Math.ceil((ERASER_MM * PX_PER_MM) / pxPerSample),
    overlap: Math.ceil(OVERLAP_PX / pxPerSample),
    x: (column, sample) => (column * width) / columns + CALIBRATION_MM * PX_PER_MM + (sample % span) * pxPerSample,
  };
}

function clipToStrips(context, grid, from, to, height) {
  const whole = (px) => Math.ceil(px * devicePixelRatio) / devicePixelRatio;
  context.beginPath();
  for (let column = 0; column < grid.columns; column++) {
    const left = whole(grid.x(column, from));
    context.rect(left, 0, whole(grid.x(column, to)) - left, height);
  }
  context.clip();
}

function drawTrace(context, grid, index, history, trace, from) {
  const { span, cellWidth, cellHeight, pxPerSample } = grid;
  const column = Math.floor(index / grid.rows);
  const [left, top] = [column * cellWidth, (index % grid.rows) * cellHeight];
  const zero = top + cellHeight * 0.56;

  const line = new Path2D();
  const lost = new Path2D();
  let joined = false;
  for (let sample = from; sample < history.end; sample++) {
    const [x, y] = [grid.x(column, sample), zero - history.at(trace.row, sample) * grid.pxPerUv];
    if (Number.isNaN(y)) lost.rect(x, top, pxPerSample, cellHeight);
    else if (joined && sample % span) line.lineTo(x, y);
    else line.moveTo(x, y);
    joined = !Number.isNaN(y);
  }
  context.fillStyle = COLOURS.lost;
  context.fill(lost);

  // Old and new meet at the eraser, which must not pass for a short beat.
  const erased = Math.min(grid.erased, span - (history.end % span));
  context.fillStyle = COLOURS.eraser;
  context.fillRect(grid.x(column, history.end), top, erased * pxPerSample, cellHeight);

  // A tall wave may reach into its neighbours, but a loose electrode may not cover them.
  const reach = trace.warning ? 0 : cellHeight / 2;
  context.save();
  context.beginPath();
  context.rect(left, top - reach, cellWidth, cellHeight + 2 * reach);
  context.clip();
  context.lineWidth = 1.25;
  context.strokeStyle = trace.warning ? COLOURS.bad : COLOURS.ink;
  context.stroke(line);
  context.restore();

  drawCalibration(context, left + PX_PER_MM, zero, 1000 * grid.pxPerUv);
  const label = trace.warning ? `${trace.label} · ${trace.warning}` : trace.label;
  drawLabel(context, label, grid.x(column, 0) + 2, top + 16, trace.warning ? COLOURS.bad : COLOURS.accent);
}

function drawCalibration(context, x, zero, millivoltPx) {
  context.lineWidth = 1;
  context.strokeStyle = COLOURS.muted;
  context.stroke(new Path2D(`M${x} ${zero}h2v${-millivoltPx}h7v${millivoltPx}h2`));
}
