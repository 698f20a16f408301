export { ExplorePage as default } from '../../explore/explore-page.tsx';
