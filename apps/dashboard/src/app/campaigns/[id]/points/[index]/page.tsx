export { PointPage as default } from '../../../../../point/point-page.tsx';
