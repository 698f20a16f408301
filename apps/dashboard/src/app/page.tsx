export { CampaignsPage as default } from '../campaigns/campaigns-page.tsx';
