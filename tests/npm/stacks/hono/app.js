import { GET } from 'celltex/fetch';
import { Hono } from 'hono';

export default new Hono().all('/:route{texture(?:[./].+)?}', GET);
