const pasted = 'http://127.0.0.1:9/texture?size=16&seed=constant';

export default function Part() {
  return (
    <>
      <p id="t-style" style={{ background: "url('/texture?size=16&seed=style')" }} />
      <img id="t-img" src="/texture?size=16&seed=img" />
      <img id="t-set" srcSet="/texture?size=16&seed=set&colors=000,fff 1x, /texture?size=32 2x" />
      <img id="t-constant" src={pasted} />
      <p id="t-class" className="bg-[url('/texture?w=16&seed=class&colors=rgb(0,0,0),fff')]" />
      <p id="t-mesh" className="bg-[url('/texture.svg?preset=mesh&color=rgb(99,91,255)')]" />
      <code>/texture?size=16&seed=shown</code>
    </>
  );
}
