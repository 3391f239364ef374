<script setup>
const bound = `/texture?size=16&seed=vuebound`;
</script>

<template>
  <p id="t-vuestyle" style="background: url(/texture?size=16&seed=vuestyle)" />
  <img id="t-vueimg" src="/texture?size=16&seed=vueimg&colors=#000,#fff">
  <img id="t-vueset" srcset="/texture?size=16&colors=000,fff&seed=vueset 1x, /texture?size=32 2x">
  <img id="t-vuebound" :src="bound">
  <p id="t-vuescoped" class="scoped" />
  <code>/texture?size=16&seed=shown</code>
</template>

<style scoped>
.scoped { background: url(/texture?size=16&seed=vuescoped) }
</style>
