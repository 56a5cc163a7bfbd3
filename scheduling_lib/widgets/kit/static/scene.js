// Shows scenes on a stage, for the widgets and for the site. It is a plain script, since a page opened
// from a folder cannot load a module.
//
// sceneStage(stage, send).show({svg, tallest, handles}) puts a picture on the stage. `handles` says, by
// key, what the reader can do with a shape (see canvas.py), and `send({key, by, onto})` hears of it.
function sceneStage(stage, send = () => {}) {
  const GLIDE = {duration: 350, easing: 'ease-in-out'};
  const MOST_GLIDING = 400; // shapes; more would stutter
  const HINTS = {
    click: 'Enter chooses it.',
    move: 'Shift + arrow moves it.',
    end: 'Shift + arrow changes its time.',
    date: 'Shift + arrow changes it.',
  };
  const ARROWS = {ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1};
  const add = className => stage.appendChild(Object.assign(document.createElement('div'), {className}));
  const [picture, ring, tip] = ['picture', 'ring', 'tip'].map(part => add(`scheduling-${part}`));
  let shapes = new Map();
  let handles = {};
  let shown, current, press;
  let byKeyboard = false;

  stage.classList.add('scheduling-stage');
  Object.assign(stage, {tabIndex: 0, role: 'application'});
  tip.role = 'status';
  ring.hidden = tip.hidden = true;

  const body = key => shapes.get(key).firstElementChild;
  const place = key => body(key).getBoundingClientRect();
  const isLine = key => body(key).matches('path[fill=none]');
  const zoom = key => shapes.get(key).parentNode.getScreenCTM()?.a || 1; // pixels to a unit of the scene
  const endGlide = () => picture.getAnimations({subtree: true}).forEach(motion => motion.finish());
  const drags = key => key in handles && handles[key].kind !== 'click';
  const gaps = (box, {clientX: x, clientY: y}) => [
    Math.max(box.left - x, x - box.right, 0),
    Math.max(box.top - y, y - box.bottom, 0),
  ];
  const least = (keys, measure) => keys.map(key => [measure(key), key]).sort((a, b) => a[0] - b[0])[0]?.[1];

  /** The bounds of a shape's boxes, without its labels. A node of a tree has two. */
  function outline(key) {
    const parts = body(key).matches('rect') ? [...shapes.get(key).querySelectorAll('rect')] : [body(key)];
    const boxes = parts.map(part => part.getBoundingClientRect());
    const [left, top] = ['left', 'top'].map(side => Math.min(...boxes.map(box => box[side])));
    const [right, bottom] = ['right', 'bottom'].map(side => Math.max(...boxes.map(box => box[side])));
    return new DOMRect(left, top, right - left, bottom - top);
  }

  /** Ring a shape and say something beside it. With no shape, say nothing. */
  function tell(key, words = shapes.get(key)?.dataset.words) {
    picture.querySelector('.scheduling-lit')?.classList.remove('scheduling-lit');
    ring.hidden = !shapes.has(key) || isLine(key);
    tip.hidden = !shapes.has(key) || !words;
    if (!shapes.has(key)) return;
    shapes.get(key).classList.add('scheduling-lit');
    if (byKeyboard && key in handles) words = `${words ?? ''}\n${HINTS[handles[key].kind]}`;
    if (tip.textContent !== words) tip.textContent = words;
    const [box, room] = [outline(key), stage.getBoundingClientRect()];
    const scale = room.width / stage.offsetWidth; // a slide is magnified
    const [x, y] = [(box.left - room.left) / scale, (box.top - room.top) / scale];
    const [width, height] = [box.width / scale, box.height / scale];
    Object.assign(ring.style, {left: `${x}px`, top: `${y}px`, width: `${width}px`, height: `${height}px`});
    const left = Math.min(x + (width - tip.offsetWidth) / 2, stage.offsetWidth - tip.offsetWidth);
    const clear = 1.15 * tip.offsetHeight + 4;
    const goesBelow = y < clear && y + height + clear < stage.offsetHeight;
    const top = goesBelow ? y + height + clear - tip.offsetHeight : y - clear;
    Object.assign(tip.style, {left: `${Math.max(left, 0)}px`, top: `${top}px`});
  }

  function glide(before) {
    const after = [...shapes.keys()].map(key => [key, place(key), zoom(key)]);
    for (const [key, now, scale] of after) {
      const [shape, was] = [shapes.get(key), before.get(key)];
      const resized = was && Math.abs(was.width - now.width) + Math.abs(was.height - now.height) > 1;
      if (!was || (resized && body(key).matches('path'))) {
        shape.animate({opacity: [0, 0, 1]}, GLIDE);
        continue;
      }
      const [x, y] = [(was.left - now.left) / scale, (was.top - now.top) / scale];
      if (Math.hypot(x, y) > 0.5) shape.animate({transform: [`translate(${x}px, ${y}px)`, 'none']}, GLIDE);
      if (resized && body(key).matches('rect'))
        body(key).animate({width: [was, now].map(box => `${box.width / scale}px`)}, GLIDE);
    }
  }

  function addGrip(key) {
    const [x, y, width, height] = ['x', 'y', 'width', 'height'].map(name => +body(key).getAttribute(name));
    const grip = document.createElementNS(body(key).namespaceURI, 'path');
    grip.setAttribute('d', `M${x + width - Math.min(4, width / 2)},${y + height / 4}v${height / 2}`);
    grip.classList.add('scheduling-grip');
    shapes.get(key).append(grip);
  }

  /** An unseen, wide copy of a line, which a hand can hit. */
  function addHalo(key) {
    const halo = body(key).cloneNode();
    halo.removeAttribute('stroke');
    halo.classList.add('scheduling-halo');
    shapes.get(key).append(halo);
  }

  function show(next = shown) {
    const still = matchMedia('(prefers-reduced-motion: reduce)').matches || !stage.offsetWidth;
    const glides = !still && shapes.size > 0 && shapes.size <= MOST_GLIDING;
    const before = glides && new Map([...shapes.keys()].map(key => [key, place(key)]));
    shown = next;
    if (press) press.places = undefined;
    handles = next.handles ?? {};
    picture.innerHTML = next.svg;
    const svg = picture.firstElementChild;
    if (!svg) return;
    const {width, height} = svg.viewBox.baseVal;
    svg.setAttribute('preserveAspectRatio', 'xMinYMin meet');
    stage.style.aspectRatio = `${width} / ${Math.max(height, next.tallest)}`;
    stage.ariaLabel = `${svg.ariaLabel} The arrow keys go from shape to shape.`;
    shapes = new Map([...svg.querySelectorAll('[data-key]')].map(shape => [shape.dataset.key, shape]));
    for (const [key, shape] of shapes) {
      const title = shape.querySelector('title'); // the browser would show it a second time
      if (title) shape.dataset.words = title.textContent;
      title?.remove();
      if (key in handles) shape.dataset.handle = handles[key].kind;
      if (handles[key]?.kind === 'end') addGrip(key);
      if (isLine(key) && (title || key in handles)) addHalo(key);
    }
    tell(byKeyboard ? current : undefined);
    if (before && shapes.size <= MOST_GLIDING) glide(before);
  }

  /** The shape meant. A date's small mark, and any handle under a finger, may be missed by a little. */
  function aimedAt(event) {
    const slack = event.pointerType === 'touch' ? 16 : 4;
    const distance = key => Math.hypot(...gaps(place(key), event));
    const near = Object.keys(handles).filter(key => shapes.has(key) && !isLine(key) && distance(key) <= slack);
    const hit = event.target.closest('[data-words], [data-handle]')?.dataset.key;
    const date = least(near.filter(key => handles[key].kind === 'date'), distance);
    return date ?? hit ?? least(near, distance);
  }

  /** The shape whose place a dragged job would take: in the pointer's row, or else along the drag. */
  function dropTarget(event, sideways) {
    const {places} = press;
    const keys = [...places.keys()].filter(key => key in handles);
    const inRow = keys.filter(key => !gaps(places.get(key), event)[1]);
    const count = measure => new Set(inRow.map(measure)).size;
    const isRow = count(key => handles[key].place) > 1 && count(key => Math.round(places.get(key).height)) === 1;
    const [wide, tall] = sideways || isRow ? [100, 1] : [1, 100];
    return least(isRow ? inRow : keys, key => {
      const [x, y] = gaps(places.get(key), event);
      return wide * x + tall * y;
    });
  }

  function dragJob(event, x, y) {
    const {key} = press;
    const movable = Object.keys(handles).filter(other => handles[other].order === handles[key].order);
    press.places ??= new Map(movable.map(other => [other, place(other)]));
    for (const own of movable.filter(other => handles[other].place === handles[key].place)) {
      const shape = shapes.get(own);
      Object.assign(shape.style, {transform: `translate(${x}px, ${y}px)`, opacity: 0.8});
      if (shape.nextSibling) shape.parentNode.append(shape);
    }
    const onto = dropTarget(event, Math.abs(x) > Math.abs(y));
    press.message = handles[onto].place === handles[key].place ? undefined : {key, onto};
    tell(press.message?.onto, `to place ${handles[onto].place}`);
  }

  function dragTime(x) {
    const {key} = press;
    const {kind, label, value, step, unit, hidden, negative} = handles[key];
    const by = Math.max(Math.round(x / unit) + hidden, negative ? -Infinity : -Math.ceil(value / step));
    const shift = (by - hidden) * unit;
    if (kind === 'date') shapes.get(key).style.transform = `translateX(${shift}px)`;
    else {
      body(key).style.width = `${Math.max(+body(key).getAttribute('width') + shift, 1)}px`;
      shapes.get(key).lastChild.style.transform = `translateX(${shift}px)`;
      if (shapes.get(key).nextSibling) shapes.get(key).parentNode.append(shapes.get(key));
    }
    press.message = by ? {key, by} : undefined;
    tell(key, `${label} ${+Math.max(value + by * step, negative ? -Infinity : 0).toPrecision(12)}`);
  }

  function endPress(done) {
    const {key, dragged, message} = press ?? {};
    press = undefined;
    if (done && message) send(message); // the shape stays where it was dropped until the answer comes
    else if (dragged) show();
    else if (done && handles[key]?.kind === 'click') send({key});
  }

  // A press remembers a key and not an element, so a picture that arrives meanwhile loses no click.
  stage.addEventListener('pointerdown', event => {
    if (event.button || !event.isPrimary) return;
    byKeyboard = false;
    current = aimedAt(event);
    press = {key: current, x: event.clientX, y: event.clientY};
    stage.setPointerCapture(event.pointerId);
    tell(current);
  });
  stage.addEventListener('pointermove', event => {
    if (!event.isPrimary) return;
    byKeyboard = false;
    if (!press) return tell(aimedAt(event));
    const [x, y] = [event.clientX - press.x, event.clientY - press.y];
    if (!drags(press.key) || !(press.dragged ||= Math.hypot(x, y) > 3)) return;
    endGlide();
    const scale = zoom(press.key);
    if (handles[press.key].kind === 'move') dragJob(event, x / scale, y / scale);
    else dragTime(x / scale);
  });
  stage.addEventListener('pointerup', event => event.isPrimary && endPress(true));
  stage.addEventListener('pointercancel', () => endPress(false));
  stage.addEventListener('pointerleave', event => event.pointerType === 'touch' || byKeyboard || tell());
  stage.addEventListener('blur', () => tell());
  // A finger scrolls the page, except on a shape that can be dragged.
  stage.addEventListener('touchstart', event => drags(press?.key) && event.preventDefault(), {passive: false});

  /** The next shape to the right or left, row by row; or the nearest in the row above or below. */
  function neighbour(way, vertical) {
    const all = [...shapes.keys()].filter(key => key in handles || shapes.get(key).dataset.words);
    const middle = box => [box.x + box.width / 2, Math.round(box.y + box.height / 2)];
    endGlide();
    const middles = new Map(all.map(key => [key, middle(place(key))]));
    all.sort((a, b) => middles.get(a)[1] - middles.get(b)[1] || middles.get(a)[0] - middles.get(b)[0]);
    if (!middles.has(current)) return all.find(key => key in handles) ?? all[0];
    if (!vertical) return all[all.indexOf(current) + way] ?? current;
    const [x, y] = middles.get(current);
    const beyond = all.filter(key => way * (middles.get(key)[1] - y) > 1);
    const distance = key => Math.abs(middles.get(key)[0] - x) + 100 * Math.abs(middles.get(key)[1] - y);
    return least(beyond, distance) ?? current;
  }

  stage.addEventListener('focus', () => {
    if (press || !stage.matches(':focus-visible')) return;
    byKeyboard = true;
    tell((current = shapes.has(current) ? current : neighbour(1)));
  });
  stage.addEventListener('keydown', event => {
    const way = ARROWS[event.key];
    if (event.ctrlKey || event.altKey || event.metaKey) return;
    if (event.key === 'Escape' && (press || !ring.hidden || !tip.hidden)) {
      byKeyboard = false;
      endPress(false);
      tell();
    } else if (way) {
      byKeyboard = true;
      if (!event.shiftKey) current = neighbour(way, ['ArrowUp', 'ArrowDown'].includes(event.key));
      else if (drags(current)) send({key: current, by: way});
      tell(current);
    } else if (['Enter', ' '].includes(event.key) && !event.shiftKey && handles[current]?.kind === 'click') {
      send({key: current});
    } else return; // to JupyterLab's own keys
    event.preventDefault();
    event.stopPropagation();
  });

  return {show, putBack: () => picture.querySelector('[data-key][style], rect[style]') && !press && show()};
}
