if (location.protocol === "file:") document.documentElement.classList.add("in-a-folder");

// Replays a widget's steps on a stage of scene.js. Each step is [sentence, SVG, height].
addEventListener("DOMContentLoaded", () => {
  for (const box of document.querySelectorAll("[data-steps]")) {
    const steps = JSON.parse(box.dataset.steps);
    const [slider, count, caption, scene, play] = ["input", "output", "p", ".scene", "[data-play]"].map(
      (selector) => box.querySelector(selector),
    );
    scene.replaceChildren();
    const stage = sceneStage(scene);
    const tallest = Math.max(...steps.map((step) => step[2]));
    if (!slider) {
      stage.show({ svg: steps[0][1], tallest });
      continue;
    }
    let timer = null;
    const pause = () => {
      clearInterval(timer);
      timer = null;
      play.textContent = "Play";
    };
    const go = (number) => {
      slider.value = number; // the slider keeps it within range
      const [text, svg] = steps[slider.value - 1];
      caption.textContent = text;
      stage.show({ svg, tallest });
      count.textContent = `${slider.value} of ${steps.length}`;
      if (+slider.value === steps.length) pause();
    };
    slider.max = steps.length;
    slider.oninput = () => go(slider.value);
    for (const button of box.querySelectorAll("[data-move]"))
      button.onclick = () => go(+slider.value + +button.dataset.move);
    play.onclick = () => {
      if (timer) return pause();
      if (+slider.value === steps.length) go(1);
      timer = setInterval(() => go(+slider.value + 1), 2500);
      play.textContent = "Pause";
    };
    go(box.dataset.first);
  }
});
