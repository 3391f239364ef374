import { render } from 'celltex';

import Late from './Late.jsx';

// React sends a text of this length as a row of its own, with its length in bytes.
const post = `<img id="t-post" src="/texture?size=16&amp;seed=post"><!--${'é'.repeat(3000)}-->`;

export default async function Page() {
  const file = await render({ size: 16, seed: 'server', format: 'webp', quality: 100 });
  return (
    <main>
      <p id="t-public" />
      <p id="t-sheet" />
      <p id="t-pasted" />
      <p id="t-style" style={{ background: "url('/texture.png?size=16&seed=style')" }} />
      <p id="t-class" className="bg-[url(/texture?size=16&seed=class)]" />
      <img id="t-img" src="/texture/16?seed=img" alt="" />
      <img id="t-server" src={`data:image/webp;base64,${Buffer.from(file).toString('base64')}`} />
      <div dangerouslySetInnerHTML={{ __html: post }} />
      <Late given="/texture?size=16&seed=given" />
      <code>/texture?size=16&seed=shown</code>
    </main>
  );
}
