<script>
  import Part from '../Part.svelte';

  let { data } = $props();
</script>

<Part loaded={data.loaded} share="/texture?size=16&seed=share" />
