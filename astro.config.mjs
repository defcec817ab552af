import { defineConfig } from 'astro/config';
import skilldocs from 'skilldocs/astro';

export default defineConfig({
  // The integration publishes public/, as in any project. Astro would add the inlined favicon too.
  publicDir: '.astro/no-public',
  integrations: [skilldocs()],
});
