export type { SwaggerUiExpressOptions } from './page.js';
export { swaggerUiExpress } from './page.js';
