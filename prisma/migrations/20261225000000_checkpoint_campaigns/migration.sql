ALTER TABLE "checkpoint" ADD COLUMN "campaign_ids" TEXT[] DEFAULT ARRAY[]::TEXT[];

-- Nothing recorded whose a checkpoint was, so it is kept for every unfinished campaign that could have saved it.
UPDATE "checkpoint" SET "campaign_ids" = ARRAY(
    SELECT "id" FROM "campaign" WHERE "status" <> 'completed' AND "created_at" <= "saved_at" ORDER BY "id");

DELETE FROM "checkpoint" WHERE cardinality("campaign_ids") = 0;
