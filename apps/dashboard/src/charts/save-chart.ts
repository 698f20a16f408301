/** Saves the SVGs inside an element as one picture fit for a paper: dark on white, whatever the theme. */

const SVG = 'http://www.w3.org/2000/svg';
const MARGIN = 12;
const PNG_SCALE = 3;
const MAX_CANVAS_PX = 16_000;

function compose(container: HTMLElement): SVGSVGElement {
  const parts = [...container.querySelectorAll('svg')].map((svg) => ({
    svg,
    box: svg.getBoundingClientRect(),
  }));
  const left = Math.min(...parts.map(({ box }) => box.left)) - MARGIN;
  const top = Math.min(...parts.map(({ box }) => box.top)) - MARGIN;
  const width = Math.ceil(Math.max(...parts.map(({ box }) => box.right)) - left + MARGIN);
  const height = Math.ceil(Math.max(...parts.map(({ box }) => box.bottom)) - top + MARGIN);
  const make = (tag: string, attributes: Record<string, string | number>): SVGElement => {
    const element = document.createElementNS(SVG, tag);
    for (const [name, value] of Object.entries(attributes))
      element.setAttribute(name, String(value));
    return element;
  };

  const picture = make('svg', {
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    color: '#111',
    'font-family': 'Helvetica, Arial, sans-serif',
    'font-size': 11,
  });
  picture.append(make('rect', { width, height, fill: '#fff' }));
  for (const { svg, box } of parts) {
    const group = make('g', {
      transform: `translate(${box.left - left} ${box.top - top})`,
      fill: 'currentColor',
    });
    group.append(...svg.cloneNode(true).childNodes);
    picture.append(group);
  }
  for (const element of picture.querySelectorAll('*')) {
    for (const attribute of [...element.attributes].filter(({ value }) =>
      /light-dark|transparent/.test(value),
    )) {
      attribute.value = attribute.value
        .replace(/light-dark\((#\w+|rgb\([^)]*\)), *(?:#\w+|rgb\([^)]*\))\)/g, '$1')
        .replace('transparent', 'none');
    }
  }
  return picture as SVGSVGElement;
}

async function rasterise(picture: SVGSVGElement, svg: Blob): Promise<Blob> {
  const [width, height] = [picture.width.baseVal.value, picture.height.baseVal.value];
  const scale = Math.min(PNG_SCALE, MAX_CANVAS_PX / Math.max(width, height));
  const image = Object.assign(new Image(), { src: URL.createObjectURL(svg) });
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const canvas = new OffscreenCanvas(width * scale, height * scale);
  canvas.getContext('2d')!.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

export async function saveChart(
  container: HTMLElement,
  name: string,
  format: 'svg' | 'png',
): Promise<void> {
  const picture = compose(container);
  const svg = new Blob([new XMLSerializer().serializeToString(picture)], { type: 'image/svg+xml' });
  const href = URL.createObjectURL(format === 'svg' ? svg : await rasterise(picture, svg));
  const download = `${name.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '-')}.${format}`;
  Object.assign(document.createElement('a'), { href, download }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
