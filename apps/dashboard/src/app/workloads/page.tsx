export { InputsPage as default } from '../../inputs/inputs-page.tsx';
