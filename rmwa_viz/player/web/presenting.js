// Safari before 16.4 has full screen only under its own names.
/* eslint-disable no-restricted-properties */
const fullScreenElement = () => document.fullscreenElement ?? document.webkitFullscreenElement;
const enterFullScreen = (element) => (element.requestFullscreen ?? element.webkitRequestFullscreen)?.call(element);
const leaveFullScreen = () => (document.exitFullscreen ?? document.webkitExitFullscreen).call(document);
/* eslint-enable no-restricted-properties */

/** Full screen with large type. Where the browser refuses full screen, the player still fills the window. */
export class Presenting {
  constructor(element) {
    this.element = element;
    for (const change of ["fullscreenchange", "webkitfullscreenchange"])
      document.addEventListener(change, () => fullScreenElement() || this.set(false));
    addEventListener("keydown", ({ key }) => key === "Escape" && this.set(false));
  }

  toggle() {
    this.set(!this.element.classList.contains("rmwa-presenting"));
  }

  set(isOn) {
    this.element.classList.toggle("rmwa-presenting", isOn);
    if (isOn) enterFullScreen(this.element)?.catch(() => {});
    else if (fullScreenElement() === this.element) leaveFullScreen();
  }
}
