// The one clock of all browser benchmarks, the baselines' too. It runs from the key event to the end of the frame
// that shows a drawing, with everything else that the page changed for that frame.

const clockTime = (/** @type {number} */ since) => performance.timeOrigin + since;

/**
 * Call it when a canvas has been drawn. A new ResizeObserver reports after the layout of the frame that is under
 * way, or else of the next; a message sent from there arrives when that frame has been painted.
 * @param {CanvasRenderingContext2D} ctx
 */
function stopAtFrame(ctx) {
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => {
    ctx.getImageData(0, 0, 1, 1); // waits for any drawing that the browser has put off
    top?.postMessage({ shownAt: clockTime(performance.now()) }, "*");
  };
  const observer = new ResizeObserver(() => {
    observer.disconnect();
    port2.postMessage(null);
  });
  observer.observe(ctx.canvas);
}

const stopwatch = { pressedAt: 0, shownAt: 0, stopAtFrame };
Object.assign(window, { stopwatch });
addEventListener("keydown", ({ timeStamp }) => Object.assign(stopwatch, { pressedAt: clockTime(timeStamp), shownAt: 0 }), true);
addEventListener("message", ({ data }) => (stopwatch.shownAt ||= data?.shownAt ?? 0));
