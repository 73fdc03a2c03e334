/** Returns a function that asks for one call of `draw`, at the next frame.
 *
 * `draw` is told what its last call cost, with the layout and painting that followed: a message
 * posted during a frame arrives just after them.
 * @param {(lastCostMs: number) => void} draw */
export function timedFrames(draw) {
  const afterPaint = new MessageChannel();
  let [asked, began, cost] = [false, 0, 0];
  afterPaint.port1.onmessage = () => {
    cost = performance.now() - began;
  };
  const frame = () => {
    [asked, began] = [false, performance.now()];
    afterPaint.port2.postMessage(0);
    draw(cost);
  };
  return () => {
    if (!asked) requestAnimationFrame(frame);
    asked = true;
  };
}
