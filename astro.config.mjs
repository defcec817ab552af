import { defineConfig } from 'astro/config';
import skilldocs from 'skilldocs/astro';

export default defineConfig({ integrations: [skilldocs()] });
