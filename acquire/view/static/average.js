// The average that is being built: every lead faintly, and the selected one in front.

import { COLOURS, drawLabel, prepare } from "./paper.js";

const MARGIN_PX = 10;
const LEAST_RANGE_UV = 500;
const BAR_MS = 200;

/** `shownRows` are the rows of electrodes in good contact, which alone set the scale. */
export function drawAverage(canvas, average, shownRows, selectedRow) {
  const { context, width, height } = prepare(canvas);
  context.clearRect(0, 0, width, height);
  if (!average) return;
  const rows = shownRows.map((row) => average.rows[row]).filter(Boolean);
  const high = Math.max(LEAST_RANGE_UV, ...rows.map((row) => Math.max(...row)));
  const low = Math.min(-LEAST_RANGE_UV, ...rows.map((row) => Math.min(...row)));
  const pxPerUv = (height - 2 * MARGIN_PX) / (high - low);
  const pxPerSample = (width - 2 * MARGIN_PX) / (average.rows[0].length - 1);

  const stroke = (row, colour, lineWidth) => {
    Object.assign(context, { strokeStyle: colour, lineWidth });
    context.beginPath();
    row.forEach((uv, sample) => context.lineTo(MARGIN_PX + sample * pxPerSample, MARGIN_PX + (high - uv) * pxPerUv));
    context.stroke();
  };
  for (const row of rows) stroke(row, COLOURS.faint, 0.6);
  if (shownRows.includes(selectedRow) && average.rows[selectedRow]) {
    stroke(average.rows[selectedRow], COLOURS.accent, 2);
  }

  const barUv = high - low > 4 * LEAST_RANGE_UV ? 1000 : LEAST_RANGE_UV;
  const barWidth = (BAR_MS / 1000) * average.rate_hz * pxPerSample;
  const [right, bottom] = [width - MARGIN_PX, height - MARGIN_PX];
  Object.assign(context, { strokeStyle: COLOURS.muted, lineWidth: 1, textAlign: "right" });
  context.stroke(new Path2D(`M${right - barWidth} ${bottom}H${right}v${-barUv * pxPerUv}`));
  drawLabel(context, `${BAR_MS} ms, ${barUv / 1000} mV`, right - 5, bottom - 5, COLOURS.muted, "11px");
}
