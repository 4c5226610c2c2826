<script setup lang="ts">
import 'eddyscope/vue';

const show = (scene: string | undefined) => console.log(scene);
</script>

<template>
  <eddy-scope
    scene="jets"
    resolution="64"
    :params="{ beta: 8 }"
    controls
    class="wide"
    @eddy-ready="show($event.detail.scene)"
  />
  <!-- @vue-expect-error A speed is a number, or text. -->
  <eddy-scope :speed="[2]" />
</template>
