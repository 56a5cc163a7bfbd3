// Joins a stage of scene.js to the kernel.
export default {
  render({model, el}) {
    const stage = sceneStage(el.appendChild(document.createElement('div')), message => model.send(message));
    const show = () => stage.show(model.get('picture'));
    model.on('change:picture', show);
    model.on('msg:custom', stage.putBack); // after a drag that changed nothing
    show();
  },
};
