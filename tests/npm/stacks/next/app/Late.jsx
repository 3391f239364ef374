'use client';

import { render } from 'celltex';
import { useEffect, useState } from 'react';

/** Pictures that appear only after hydration. */
export default function Late({ given }) {
  const [drawn, setDrawn] = useState();
  useEffect(() => {
    const texture = { size: 16, seed: 'browser', format: 'webp', quality: 100 };
    render(texture).then((file) => setDrawn(URL.createObjectURL(new Blob([file]))));
  }, []);
  return (
    drawn && (
      <>
        <img id="t-browser" src={drawn} alt="" />
        <img id="t-late" src="/texture?size=16&seed=late" alt="" />
        <img id="t-given" src={given} alt="" />
      </>
    )
  );
}
