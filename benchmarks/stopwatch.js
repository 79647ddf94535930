// The one clock of all browser benchmarks, the baselines' too. It runs from the key event to the end of the frame
// that shows a drawing, with everything else that the page changed for that frame.

const clockTime = (/** @type {number} */ since) => performance.timeOrigin + since;

/**
 * Call it when a canvas has been drawn. A new ResizeObserver reports after the layout of the frame that is under
 * way, or else of the next; an urgent task posted from there is the first to run when that frame has been painted.
 * @param {CanvasRenderingContext2D} ctx
 * @param {"shownAt" | "panelsAt"} [hand]
 */
function stopAtFrame(ctx, hand = "shownAt") {
  const stop = () => {
    ctx.getImageData(0, 0, 1, 1); // waits for any drawing that the browser has put off
    top?.postMessage({ hand, time: clockTime(performance.now()) }, "*");
  };
  const observer = new ResizeObserver(() => {
    observer.disconnect();
    scheduler.postTask(stop, { priority: "user-blocking" });
  });
  observer.observe(ctx.canvas);
}

const stopwatch = { pressedAt: 0, shownAt: 0, panelsAt: 0, stopAtFrame };
Object.assign(window, { stopwatch });
addEventListener(
  "keydown",
  ({ timeStamp }) => Object.assign(stopwatch, { pressedAt: clockTime(timeStamp), shownAt: 0, panelsAt: 0 }),
  true,
);
addEventListener("message", (/** @type {MessageEvent<{ hand?: "shownAt" | "panelsAt", time: number }>} */ { data }) => {
  if (data?.hand) stopwatch[data.hand] ||= data.time;
});
