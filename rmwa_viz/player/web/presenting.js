/** Full screen with large type. Where the browser refuses full screen, the player still fills the window. */
export class Presenting {
  constructor(element) {
    this.element = element;
    document.addEventListener("fullscreenchange", () => document.fullscreenElement || this.set(false));
    addEventListener("keydown", ({ key }) => key === "Escape" && this.set(false));
  }

  toggle() {
    this.set(!this.element.classList.contains("rmwa-presenting"));
  }

  set(isOn) {
    this.element.classList.toggle("rmwa-presenting", isOn);
    if (isOn) this.element.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement === this.element) document.exitFullscreen();
  }
}
