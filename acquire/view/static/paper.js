// Canvases and ECG paper. A millimetre is the CSS millimetre, 96 / 25.4 pixels.

export const PX_PER_MM = 96 / 25.4;
export const COLOURS = {
  paper: "#fffcfc",
  minor: "#fcf0f0",
  major: "#f3cccc",
  ink: "#14212b",
  muted: "#5c6b77",
  faint: "#b4c0ca",
  accent: "#0b7285",
  bad: "#c92a2a",
  eraser: "#0b728524",
  lost: "#e9c46a88",
};

/** The canvas's context, in CSS pixels, with the size that the page gives it. */
export function prepare(canvas) {
  const { clientWidth: width, clientHeight: height } = canvas;
  const [columns, rows] = [width, height].map((size) => Math.round(size * devicePixelRatio));
  if (canvas.width !== columns || canvas.height !== rows) {
    Object.assign(canvas, { width: columns, height: rows });
  }
  const context = canvas.getContext("2d");
  context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  context.lineJoin = "bevel";
  return { context, width, height };
}

export function drawPaper(canvas) {
  const { context, width, height } = prepare(canvas);
  const sharp = (position) => Math.round(position * devicePixelRatio) / devicePixelRatio;
  context.fillStyle = COLOURS.paper;
  context.fillRect(0, 0, width, height);
  for (const [colour, stepMm] of [[COLOURS.minor, 1], [COLOURS.major, 5]]) {
    context.fillStyle = colour;
    const [step, line] = [stepMm * PX_PER_MM, 1 / devicePixelRatio];
    for (let x = 0; x < width; x += step) context.fillRect(sharp(x), 0, line, height);
    for (let y = 0; y < height; y += step) context.fillRect(0, sharp(y), width, line);
  }
}

export function drawLabel(context, text, x, y, colour, font = "600 13px") {
  context.font = `${font} system-ui, sans-serif`;
  context.fillStyle = colour;
  context.fillText(text, x, y);
}
