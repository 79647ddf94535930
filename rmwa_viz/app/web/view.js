// Hands the views' data to the library (main.js), or leaves it waiting if the library has not loaded yet.
export default function (component) {
  if (window.rmwaShow) window.rmwaShow(component);
  else (window.rmwaWaiting ??= []).push(component);
}
