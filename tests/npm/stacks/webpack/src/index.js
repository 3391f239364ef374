import './style.css';

import { render } from 'celltex';

document.querySelector('#t-script').src = '/texture?size=16&seed=script';
for (const [format, quality] of [['png'], ['webp', 100]]) {
  render({ size: 16, seed: format, format, quality }).then((file) => {
    document.querySelector(`#t-${format}`).src = URL.createObjectURL(new Blob([file]));
  });
}
