<script>
  import { onMount } from 'svelte';

  let { loaded, share } = $props();
  let isMounted = $state(false);
  onMount(() => (isMounted = true));
</script>

<svelte:head><meta name="twitter:image" content={share} /></svelte:head>

<p id="t-style" style="background: url(/texture?size=16&seed=style)"></p>
<p id="t-directive" style:background="url('/texture?size=16&seed=directive')"></p>
<p id="t-sheet"></p>
<img id="t-img" src="/texture?size=16&seed=img" alt="" />
<img id="t-loaded" src={loaded} alt="" />
{#if isMounted}<img id="t-late" src="http://127.0.0.1:9/texture?size=16&seed=late" alt="" />{/if}
<code>/texture?size=16&seed=shown</code>

<style>
  #t-sheet { background: url(/texture?size=16&seed=sheet) }
</style>
