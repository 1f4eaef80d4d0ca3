// Replaces a still picture by a surface that turns. It casts rays as Surface.java does, so it needs no WebGL.
(() => {
  'use strict';
  const LIGHT = [-0.40, 0.50, 0.77];
  const TINT = [150, 196, 232];
  const RADIANS_A_PIXEL = 0.012;

  /** A cube of bytes, and the camera that looks at it. Lengths are in voxels. */
  class Scene {
    /**
     * @param {string} bytes
     * @param {number} size
     * @param {number} background
     */
    constructor(bytes, size, background) {
      this.size = size;
      // A border of background closes the surface, and spares the interpolation its checks.
      this.side = size + 2;
      this.voxels = new Float32Array(this.side ** 3).fill(background);
      for (let i = 0; i < bytes.length; i++) {
        const [x, y, z] = [i % size, Math.floor(i / size) % size, Math.floor(i / size / size)];
        this.voxels[((z + 1) * this.side + y + 1) * this.side + x + 1] = bytes.charCodeAt(i);
      }
      this.background = background;
      this.level = 0;
      this.width = size;
      /** @type {!Array<!Array<number>>} The camera's right, up and towards: right-handed, so the hand is kept. */
      this.axes = [[1, 0, 0], [0, 0, 1], [0, -1, 0]];
      this.turn(-Math.PI / 6, 25 * Math.PI / 180);
    }

    /**
     * Turns the molecule about the screen's vertical, and then about its horizontal.
     * @param {number} across
     * @param {number} down
     */
    turn(across, down) {
      for (const [axis, angle] of [[0, across], [1, -down]]) {
        const [side, towards] = [this.axes[axis], this.axes[2]];
        this.axes[axis] = side.map((value, i) => value * Math.cos(angle) + towards[i] * Math.sin(angle));
        this.axes[2] = towards.map((value, i) => value * Math.cos(angle) - side[i] * Math.sin(angle));
      }
    }

    /**
     * @param {number} u
     * @param {number} v
     * @param {number} depth
     * @return {number}
     */
    at(u, v, depth) {
      const right = this.axes[0], up = this.axes[1], towards = this.axes[2];
      const side = this.side, centre = (this.size >> 1) + 1, voxels = this.voxels;
      const x = centre + u * right[0] + v * up[0] + depth * towards[0];
      const y = centre + u * right[1] + v * up[1] + depth * towards[1];
      const z = centre + u * right[2] + v * up[2] + depth * towards[2];
      if (x < 0 || y < 0 || z < 0 || x >= side - 1 || y >= side - 1 || z >= side - 1) {
        return this.background;
      }
      const i = ((z | 0) * side + (y | 0)) * side + (x | 0), j = i + side * side;
      const a = x - (x | 0), b = y - (y | 0), c = z - (z | 0);
      const near = mix(mix(voxels[i], voxels[i + 1], a), mix(voxels[i + side], voxels[i + side + 1], a), b);
      const far = mix(mix(voxels[j], voxels[j + 1], a), mix(voxels[j + side], voxels[j + side + 1], a), b);
      return mix(near, far, c);
    }

    /**
     * Returns the colour where the ray through (u, v) first reaches the level, or null.
     * @param {number} u
     * @param {number} v
     * @return {?Array<number>}
     */
    cast(u, v) {
      const step = 0.5, reach = 0.87 * this.size;
      // Below the background, it is the hollows that have a surface.
      const sign = this.level < this.background ? -1 : 1;
      let before = this.background;
      for (let depth = reach; depth > -reach; depth -= step) {
        const value = this.at(u, v, depth);
        if (sign * value > sign * this.level) {
          const w = depth + step * (value - this.level) / (value - before);
          const normal = [
            this.at(u - step, v, w) - this.at(u + step, v, w),
            this.at(u, v - step, w) - this.at(u, v + step, w),
            this.at(u, v, w - step) - this.at(u, v, w + step),
          ];
          const facing = normal.reduce((sum, part, i) => sum + part * LIGHT[i], 0) / Math.hypot(...normal);
          const lit = Math.max(0, sign * facing) || 0;
          const brightness = (0.3 + 0.7 * lit) * Math.min(1, 0.88 + 0.6 * w / this.size);
          return TINT.map((channel) => channel * brightness + 45 * lit ** 24);
        }
        before = value;
      }
      return null;
    }

    /**
     * @param {!HTMLCanvasElement} canvas
     * @param {number} pixels
     */
    paint(canvas, pixels) {
      const image = new ImageData(pixels, pixels);
      image.data.fill(255);
      for (let i = 0; i < pixels * pixels; i++) {
        const u = (i % pixels + 0.5) / pixels - 0.5, v = 0.5 - (Math.floor(i / pixels) + 0.5) / pixels;
        image.data.set(this.cast(u * this.width, v * this.width) || [], 4 * i);
      }
      canvas.width = canvas.height = pixels;
      /** @type {!CanvasRenderingContext2D} */ (canvas.getContext('2d')).putImageData(image, 0, 0);
    }
  }

  /**
   * @param {number} from
   * @param {number} to
   * @param {number} share
   * @return {number}
   */
  function mix(from, to, share) {
    return from + (to - from) * share;
  }

  /**
   * @param {!HTMLCanvasElement} canvas
   * @param {!Scene} scene
   * @param {function()} redraw
   */
  function steer(canvas, scene, redraw) {
    let last = [0, 0];
    const follow = (/** !Event */ event) => {
      const pointer = /** @type {!PointerEvent} */ (event);
      if (pointer.type === 'pointerdown') {
        canvas.setPointerCapture(pointer.pointerId);
      } else if (canvas.hasPointerCapture(pointer.pointerId)) {
        scene.turn((pointer.clientX - last[0]) * RADIANS_A_PIXEL, (pointer.clientY - last[1]) * RADIANS_A_PIXEL);
        redraw();
      }
      last = [pointer.clientX, pointer.clientY];
    };
    canvas.addEventListener('pointerdown', follow);
    canvas.addEventListener('pointermove', follow);
    canvas.addEventListener('keydown', (event) => {
      const key = /** @type {!KeyboardEvent} */ (event).key;
      const turn = {'ArrowLeft': [-1, 0], 'ArrowRight': [1, 0], 'ArrowUp': [0, -1], 'ArrowDown': [0, 1]}[key];
      const zoom = {'+': 0.8, '=': 0.8, '-': 1.25}[key];
      if (turn || zoom) {
        scene.turn(turn ? turn[0] * Math.PI / 12 : 0, turn ? turn[1] * Math.PI / 12 : 0);
        scene.width *= zoom || 1;
        event.preventDefault();
        event.stopPropagation();
        redraw();
      }
    });
  }

  /** @param {!Element} view */
  function animate(view) {
    const number = (/** string */ name) => Number(view.getAttribute('data-' + name));
    const [low, high] = [number('low'), number('high')];
    const toByte = (/** number */ value) => 255 * (value - low) / (high - low);
    const scene = new Scene(atob(view.getAttribute('data-voxels')), number('size'), toByte(number('background')));
    const still = /** @type {!HTMLImageElement} */ (view.querySelector('img'));
    const side = Number(still.getAttribute('width'));
    const canvas = /** @type {!HTMLCanvasElement} */ (document.createElement('canvas'));
    canvas.style.cssText = 'display: block; cursor: grab; touch-action: none; width: ' + side + 'px; max-width: 100%';
    canvas.tabIndex = 0;
    canvas.title = 'Drag, or use the arrow keys, to turn it; + and - zoom';
    const slider = /** @type {!HTMLInputElement} */ (document.createElement('input'));
    Object.assign(slider, {'type': 'range', 'min': low, 'max': high, 'step': (high - low) / 1000, 'value': number('level')});
    slider.setAttribute('aria-label', 'Level of the surface');
    slider.style.cssText = 'width: 220px; vertical-align: middle';
    const reading = document.createElement('span');

    // A coarse picture follows the hand at once, and a fine one comes when it rests.
    let frame = 0, rest = 0;
    const redraw = () => {
      scene.level = toByte(slider.valueAsNumber);
      reading.textContent = ' level ' + Number(slider.valueAsNumber.toPrecision(3));
      cancelAnimationFrame(frame);
      clearTimeout(rest);
      frame = requestAnimationFrame(() => {
        scene.paint(canvas, side / 3);
        rest = setTimeout(() => scene.paint(canvas, Math.round(side * Math.min(1.5, window.devicePixelRatio))), 150);
      });
    };
    steer(canvas, scene, redraw);
    slider.addEventListener('input', redraw);
    still.nextElementSibling.replaceChildren(slider, reading);
    still.replaceWith(canvas);
    // JupyterLab would take the arrow keys for its cells.
    view.setAttribute('data-lm-suppress-shortcuts', 'true');
    redraw();
  }

  // A front end may run a copy of this script elsewhere, or keep its outputs out of the document's reach.
  const own = document.currentScript && document.currentScript.parentElement;
  for (const view of [own, ...document.querySelectorAll('.fastmra-view')]) {
    if (view && view.matches('.fastmra-view[data-voxels]') && view.querySelector('img')) {
      animate(view);
    }
  }
})();
