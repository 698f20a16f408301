export { NewCampaignPage as default } from '../../new/new-campaign-page.tsx';
