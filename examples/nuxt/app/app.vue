<template>
  <UserBar />
  <main>
    <NuxtPage />
  </main>
</template>
