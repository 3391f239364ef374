<script>
  import Part from '../Part.svelte';

  let { data } = $props();
</script>

<Part loaded={data.loaded} />
