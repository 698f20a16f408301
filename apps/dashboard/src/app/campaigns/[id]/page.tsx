export { CampaignPage as default } from '../../../campaign/campaign-page.tsx';
