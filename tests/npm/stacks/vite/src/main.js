import './style.css';

import { createElement } from 'react';
import { createRoot } from 'react-dom/client';
import { createApp } from 'vue';

import ReactPart from './Part.jsx';
import VuePart from './Part.vue';

createRoot(document.querySelector('#react')).render(createElement(ReactPart));
createApp(VuePart).mount('#vue');
