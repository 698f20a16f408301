import { openServices, ServiceError, type ServiceNeeds, type Services } from '@softsweep/services';
import { Database, findCampaignId } from '@softsweep/store';
import { explainDatabaseError, isAway } from '@softsweep/store/operations';
import { ownCatalogue } from '@softsweep/studies';
import { say } from './output/say.ts';

export interface Session {
  readonly database: Database;
  readonly services: Services;
}

/** Starts embedded services if need be, and lets go of them afterwards. */
export async function withServices<Result>(
  use: (services: Services) => Promise<Result>,
  needs: ServiceNeeds = {},
): Promise<Result> {
  const services = await openServices({ say, ...needs });
  try {
    return await use(services);
  } catch (error) {
    const problem = isAway(error) && services.diskProblem();
    throw problem ? new ServiceError(problem, { cause: error }) : error;
  } finally {
    await services.release();
  }
}

/** As `withServices`, with the database open and up to date. */
export async function inSession<Result>(
  use: (session: Session) => Promise<Result>,
  needs: ServiceNeeds = {},
): Promise<Result> {
  const catalogue = await ownCatalogue();
  return withServices(async (services) => {
    const database = await Database.open(services.databaseUrl, { catalogue });
    if (database.notice) say(database.notice);
    try {
      return await use({ database, services });
    } catch (error) {
      throw explainDatabaseError(error);
    } finally {
      await database.close();
    }
  }, needs);
}

/** As `inSession`, for a command that names a campaign by its id, the start of its id, or its name. */
export function withCampaign<Result>(
  reference: string,
  use: (session: Session, id: string) => Promise<Result>,
  needs: ServiceNeeds = {},
): Promise<Result> {
  return inSession(
    async (session) => use(session, await findCampaignId(session.database, reference)),
    needs,
  );
}
