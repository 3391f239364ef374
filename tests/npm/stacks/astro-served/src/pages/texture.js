export { GET, HEAD, POST } from 'celltex/fetch';
