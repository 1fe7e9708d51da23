// Traces that sweep over ECG paper, as on a bedside monitor.

import { html } from "./dom.js";
import { COLOURS, PX_PER_MM, drawLabel, drawPaper, prepare } from "./paper.js";

const ERASER_MM = 4;
const CALIBRATION_MM = 5;
const MOST_ROWS = 6;
const LEAST_ROW_MM = 20;
const LEAST_COLUMN_MM = 45;

export class Sweep {
  #canvas = html("canvas");

  constructor(box) {
    const paper = html("canvas");
    box.prepend(paper, this.#canvas);
    new ResizeObserver(() => drawPaper(paper)).observe(box);
  }

  /** `traces` are {row, label, warning}; `scale` is {mmPerS, mmPerMv}. */
  draw(history, traces, scale) {
    const { context, width, height } = prepare(this.#canvas);
    const mostRows = Math.max(1, Math.floor(height / (LEAST_ROW_MM * PX_PER_MM)));
    const mostColumns = Math.max(1, Math.floor(width / (LEAST_COLUMN_MM * PX_PER_MM)));
    const columns = Math.min(Math.ceil(traces.length / Math.min(mostRows, MOST_ROWS)), mostColumns);
    const rows = Math.ceil(traces.length / columns);
    traces.forEach((trace, index) => {
      const cell = {
        left: (Math.floor(index / rows) * width) / columns,
        top: ((index % rows) * height) / rows,
        width: width / columns,
        height: height / rows,
      };
      drawTrace(context, cell, history, trace, scale);
    });
  }
}

function drawTrace(context, cell, history, trace, { mmPerS, mmPerMv }) {
  const zero = cell.top + cell.height * 0.56;
  const left = cell.left + CALIBRATION_MM * PX_PER_MM;
  const pxPerSample = (mmPerS * PX_PER_MM) / history.rateHz;
  const pxPerUv = (mmPerMv * PX_PER_MM) / 1000;
  const span = Math.floor((cell.left + cell.width - left - PX_PER_MM) / pxPerSample);
  const erased = Math.ceil((ERASER_MM * PX_PER_MM) / pxPerSample);

  const line = new Path2D();
  let joined = false;
  context.fillStyle = COLOURS.lost;
  for (let sample = Math.max(history.start, history.end - span + erased); sample < history.end; sample++) {
    const x = left + (sample % span) * pxPerSample;
    const y = zero - history.at(trace.row, sample) * pxPerUv;
    if (Number.isNaN(y)) context.fillRect(x, cell.top, pxPerSample, cell.height);
    else if (joined && sample % span) line.lineTo(x, y);
    else line.moveTo(x, y);
    joined = !Number.isNaN(y);
  }

  // Old and new meet at the eraser, which must not pass for a short beat.
  context.fillStyle = COLOURS.eraser;
  const eraserLeft = left + (history.end % span) * pxPerSample;
  context.fillRect(eraserLeft, cell.top, Math.min(erased, span - (history.end % span)) * pxPerSample, cell.height);

  // A tall wave may reach into its neighbours, but a loose electrode may not cover them.
  const reach = trace.warning ? 0 : cell.height / 2;
  context.save();
  context.beginPath();
  context.rect(cell.left, cell.top - reach, cell.width, cell.height + 2 * reach);
  context.clip();
  context.lineWidth = 1.25;
  context.strokeStyle = trace.warning ? COLOURS.bad : COLOURS.ink;
  context.stroke(line);
  context.restore();

  drawCalibration(context, cell.left + PX_PER_MM, zero, 1000 * pxPerUv);
  const label = trace.warning ? `${trace.label} · ${trace.warning}` : trace.label;
  drawLabel(context, label, left + 2, cell.top + 16, trace.warning ? COLOURS.bad : COLOURS.accent);
}

function drawCalibration(context, x, zero, millivoltPx) {
  context.lineWidth = 1;
  context.strokeStyle = COLOURS.muted;
  context.stroke(new Path2D(`M${x} ${zero}h2v${-millivoltPx}h7v${millivoltPx}h2`));
}
