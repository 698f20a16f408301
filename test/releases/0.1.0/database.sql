SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
CREATE TYPE public.campaign_status AS ENUM (
    'queued',
    'running',
    'paused',
    'completed',
    'failed',
    'cancelled'
);
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE public._prisma_migrations (
    id character varying(36) NOT NULL,
    checksum character varying(64) NOT NULL,
    finished_at timestamp with time zone,
    migration_name character varying(255) NOT NULL,
    logs text,
    rolled_back_at timestamp with time zone,
    started_at timestamp with time zone DEFAULT now() NOT NULL,
    applied_steps_count integer DEFAULT 0 NOT NULL
);
CREATE TABLE public.batch (
    id bigint NOT NULL,
    campaign_id text NOT NULL,
    done integer NOT NULL,
    failed integer NOT NULL,
    reused integer NOT NULL,
    stored_at timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL
);
CREATE SEQUENCE public.batch_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.batch_id_seq OWNED BY public.batch.id;
CREATE TABLE public.campaign (
    id text NOT NULL,
    name text NOT NULL,
    study text NOT NULL,
    model_version integer NOT NULL,
    spec text NOT NULL,
    plan text NOT NULL,
    points integer NOT NULL,
    number_columns text[],
    label_columns text[],
    metric_columns text[],
    status public.campaign_status DEFAULT 'queued'::public.campaign_status NOT NULL,
    message text,
    local_worker_id text,
    created_at timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL,
    started_at timestamp(3) with time zone,
    finished_at timestamp(3) with time zone
);
CREATE TABLE public.campaign_input (
    campaign_id text NOT NULL,
    hash text NOT NULL
);
CREATE TABLE public.checkpoint (
    key text NOT NULL,
    progress text NOT NULL,
    saved_at timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL
);
CREATE TABLE public.input (
    hash text NOT NULL,
    content bytea NOT NULL
);
CREATE TABLE public.installation (
    id text NOT NULL
);
CREATE TABLE public.named_input (
    section text NOT NULL,
    name text NOT NULL,
    hash text NOT NULL,
    summary text NOT NULL,
    assumed text[],
    created_at timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL
);
CREATE TABLE public.result (
    campaign_id text NOT NULL,
    point_index integer NOT NULL,
    key bytea NOT NULL,
    numbers double precision[],
    labels text[],
    metrics double precision[],
    note text,
    failed boolean NOT NULL,
    reused boolean NOT NULL,
    stored_at timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL
);
CREATE VIEW public.result_value AS
 SELECT r.campaign_id,
    r.point_index,
    v.name,
    v.number,
    v.label
   FROM ((public.result r
     JOIN public.campaign c ON ((c.id = r.campaign_id)))
     CROSS JOIN LATERAL ( SELECT n.name,
            n.number,
            NULL::text AS label
           FROM UNNEST((c.number_columns || c.metric_columns), (r.numbers || r.metrics)) n(name, number)
          WHERE (n.number <> 'NaN'::double precision)
        UNION ALL
         SELECT l.name,
            NULL::double precision,
            l.label
           FROM UNNEST(c.label_columns, r.labels) l(name, label)
          WHERE (l.label <> ''::text)) v);
CREATE TABLE public.worker (
    id text NOT NULL,
    host text NOT NULL,
    pid integer NOT NULL,
    threads integer NOT NULL,
    models text[],
    private boolean NOT NULL,
    started_at timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL,
    seen_at timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL
);
ALTER TABLE ONLY public.batch ALTER COLUMN id SET DEFAULT nextval('public.batch_id_seq'::regclass);
INSERT INTO public._prisma_migrations VALUES ('f6bbe2a2-1521-48a4-96e9-e36780511794', 'f4898d4e8f6c3ac695c80064e1350b7011cbd796fbe47c84fcd204d1c380044a', '2026-12-20 18:41:49.136988+00', '20261220000000_initial', NULL, NULL, '2026-12-20 18:41:49.136988+00', 1);
INSERT INTO public.batch VALUES (1, 'zf8m9g9c', 2, 0, 0, '2026-12-20 18:41:59.448+00');
INSERT INTO public.batch VALUES (2, 'dfmvg7zc', 1, 0, 0, '2026-12-20 18:42:05.353+00');
INSERT INTO public.batch VALUES (3, 'dfmvg7zc', 1, 0, 0, '2026-12-20 18:42:06.054+00');
INSERT INTO public.batch VALUES (4, 'dfmvg7zc', 1, 0, 0, '2026-12-20 18:42:07.939+00');
INSERT INTO public.batch VALUES (5, 'dfmvg7zc', 1, 0, 0, '2026-12-20 18:42:08.018+00');
INSERT INTO public.batch VALUES (6, 'dfmvg7zc', 1, 0, 0, '2026-12-20 18:42:08.554+00');
INSERT INTO public.batch VALUES (7, 'dfmvg7zc', 1, 0, 0, '2026-12-20 18:42:08.655+00');
INSERT INTO public.batch VALUES (8, 'dfmvg7zc', 1, 0, 0, '2026-12-20 18:42:08.75+00');
INSERT INTO public.batch VALUES (9, 'dfmvg7zc', 1, 0, 0, '2026-12-20 18:42:08.801+00');
INSERT INTO public.batch VALUES (10, 'dfmvg7zc', 1, 0, 0, '2026-12-20 18:42:08.895+00');
INSERT INTO public.batch VALUES (11, 'dfmvg7zc', 1, 0, 0, '2026-12-20 18:42:09.624+00');
INSERT INTO public.batch VALUES (12, 'dfmvg7zc', 1, 0, 0, '2026-12-20 18:42:09.974+00');
INSERT INTO public.batch VALUES (13, 'dfmvg7zc', 1, 0, 0, '2026-12-20 18:42:10.027+00');
INSERT INTO public.campaign VALUES ('dfmvg7zc', 'Cluster', 'avf-sofr', 1, '{"name":"Cluster","study":"avf-sofr","parameters":{"workload":["server","program","asleep"],"components":[1,5000],"start":[0,"random"],"trials":30000000},"workloads":{"asleep":{"segments":[{"duration":"1h","busy":0}]}}}', '{"study":"avf-sofr","modelVersion":1,"dimensions":[[{"column":"workload","values":["server","program","asleep"]}],[{"column":"elements","values":[100000000]}],[{"column":"rateScale","values":[1]}],[{"column":"components","values":[1,5000]}],[{"column":"baseRatePerHour","values":[1.1415525114155252e-12]}],[{"column":"start","values":[0,"random"]}],[{"column":"missionHours","values":[43800]}],[{"column":"unit","values":["processor"]}],[{"column":"masking","values":["conservative"]}],[{"column":"trials","values":[30000000]}],[{"column":"seed","values":[1]}]],"inputs":[{"column":"workload","name":"server","hash":"3decebb245b4a8a32e5301a78e4ceda6e122108bc0b72d402da766289315a425","needs":["3decebb245b4a8a32e5301a78e4ceda6e122108bc0b72d402da766289315a425"],"bytes":39,"assumed":["column 1 is the utilisation","values are percent, as their % signs say","each row lasts 1 h, in the file''s order"]},{"column":"workload","name":"program","hash":"6d24ec6b9d57946c3d0cb5c78be0716b7439c881bfabf4936bc92686f26ba546","needs":["6d24ec6b9d57946c3d0cb5c78be0716b7439c881bfabf4936bc92686f26ba546"],"bytes":234,"assumed":["a masking trace of 400 cycles at 1 GHz","it has no instructions, so dataflow masking is the same as conservative","it has no column for decode or registers, taken as never vulnerable"]},{"column":"workload","name":"asleep","hash":"11f863638df11037758405d783669ff829917fff5d2102fab3ce1f729e3be132","needs":["11f863638df11037758405d783669ff829917fff5d2102fab3ce1f729e3be132"],"bytes":20,"assumed":[]}],"imported":[{"section":"workloads","name":"server","definition":null,"hash":"3decebb245b4a8a32e5301a78e4ceda6e122108bc0b72d402da766289315a425","assumed":["column 1 is the utilisation","values are percent, as their % signs say","each row lasts 1 h, in the file''s order"]},{"section":"workloads","name":"program","definition":null,"hash":"6d24ec6b9d57946c3d0cb5c78be0716b7439c881bfabf4936bc92686f26ba546","assumed":["a masking trace of 400 cycles at 1 GHz","it has no instructions, so dataflow masking is the same as conservative","it has no column for decode or registers, taken as never vulnerable"]}],"chart":{}}', 12, '{baseRatePerHour,components,elements,missionHours,rateScale,seed,start,trials,elementsTimesScale}', '{masking,start,unit,workload}', '{avf,mttfHours,mttfAvfSofrHours,mttfSofrHours,avfError,sofrError,avfSofrError,mttfMonteCarloHours,monteCarloStdErrorHours,monteCarloZ,mttfSoftArchHours,softArchError,failureProbability,fit,strikesPerLoop,binningBound}', 'completed', NULL, NULL, '2026-12-20 18:42:02.862+00', '2026-12-20 18:42:03.178+00', '2026-12-20 18:42:10.059+00');
INSERT INTO public.campaign VALUES ('zf8m9g9c', 'Memory', 'ecc', 1, '{"name":"Memory","study":"ecc","parameters":{"words":1024,"correctable":[1,2],"target":0.0001,"trials":1000}}', '{"study":"ecc","modelVersion":1,"dimensions":[[{"column":"words","values":[1024]}],[{"column":"wordBits","values":[32]}],[{"column":"correctable","values":[1,2]}],[{"column":"bitRatePerHour","values":[8.333333333333334e-10]}],[{"column":"missionHours","values":[43800]}],[{"column":"scrubIntervalHours","values":["none"]}],[{"column":"events","values":["none"]}],[{"column":"target","values":[0.0001]}],[{"column":"trials","values":[1000]}],[{"column":"seed","values":[1]}]],"inputs":[],"imported":[],"chart":{}}', 2, '{bitRatePerHour,correctable,missionHours,seed,target,trials,wordBits,words}', '{events,scrubIntervalHours}', '{failureProbability,failureProbabilityApprox1,failureProbabilityApprox2,failureProbabilityApprox1Error,failureProbabilityApprox2Error,mttfHours,mttfApproxHours,meanEventsToFailure,eventsFailureProbability,eventsFailureProbabilityApprox1,eventsFailureProbabilityApprox2,mttfMonteCarloHours,monteCarloStdErrorHours,monteCarloZ,minCorrectable,maxWords,maxBitRatePerHour,maxScrubIntervalHours}', 'completed', NULL, NULL, '2026-12-20 18:41:58.003+00', '2026-12-20 18:41:59.236+00', '2026-12-20 18:41:59.508+00');
INSERT INTO public.campaign VALUES ('zfpbr353', 'Cache', 'cache', 1, '{"name":"Cache","study":"cache","parameters":{"trace":"mine","l1":"none","sizeBytes":1024,"ways":2,"code":["parity","secded"]},"traces":{"mine":{"file":"trace.din"}}}', '{"study":"cache","modelVersion":1,"dimensions":[[{"column":"trace","values":["mine"]}],[{"column":"l1","values":["none"]}],[{"column":"sizeBytes","values":[1024]}],[{"column":"ways","values":[2]}],[{"column":"lineBytes","values":[32]}],[{"column":"domainBits","values":["line"]}],[{"column":"code","values":["parity","secded"]}],[{"column":"interleave","values":[1]}],[{"column":"patterns","values":["small"]}],[{"column":"rawFitPerMbit","values":[1150]}],[{"column":"frequencyHz","values":[3000000000]}],[{"column":"cyclesPerAccess","values":[1]}],[{"column":"mode","values":[2]}],[{"column":"scrubIntervalHours","values":["none"]}],[{"column":"earlyWriteBackHours","values":["none"]}],[{"column":"dvfs","values":["none"]}],[{"column":"acceleration","values":["auto"]}],[{"column":"trials","values":[0]}],[{"column":"seed","values":[1]}]],"inputs":[{"column":"trace","name":"mine","hash":"7da1b1c01e25fd3eb849b0deadea566219b3b819ae7840f3b228a37a3c4b4288","needs":["7da1b1c01e25fd3eb849b0deadea566219b3b819ae7840f3b228a37a3c4b4288"],"bytes":108,"assumed":["a Dinero din trace"]},{"column":"patterns","name":"small","hash":"6021bb8165a92b1043688f918eb975fd1dbcacc5d9101e9d6fba3b95398e45cc","needs":["6021bb8165a92b1043688f918eb975fd1dbcacc5d9101e9d6fba3b95398e45cc"],"bytes":314,"assumed":[]},{"column":"dvfs","name":"none","hash":"e10808d43975dc400731053386849f864f297e6c4f7519c380f3dbaf7067a840","needs":["e10808d43975dc400731053386849f864f297e6c4f7519c380f3dbaf7067a840"],"bytes":4,"assumed":[]}],"imported":[{"section":"traces","name":"mine","definition":"[[\"file\",\"trace.din\"]]","hash":"7da1b1c01e25fd3eb849b0deadea566219b3b819ae7840f3b228a37a3c4b4288","assumed":["a Dinero din trace"]}],"chart":{}}', 2, '{cyclesPerAccess,frequencyHz,interleave,lineBytes,mode,rawFitPerMbit,seed,sizeBytes,trials,ways}', '{acceleration,code,domainBits,dvfs,earlyWriteBackHours,l1,patterns,scrubIntervalHours,trace}', '{fit,fitLight,fitAvf,sdcFit,dueFit,fitBeyondModel,mttfHours,avf,injectionAcceleration,modelFailureRate,lightFailureRate,injectionFailureRate,injectionStdError,injectionLow,injectionHigh,deviation,deviationLight,monteCarloZ}', 'paused', NULL, NULL, '2026-12-20 18:42:17.001+00', NULL, NULL);
INSERT INTO public.campaign VALUES ('gh9w53pc', 'Stored workloads', 'avf-sofr', 1, '{"name":"Stored workloads","study":"avf-sofr","parameters":{"workload":["server","program"],"trials":1000}}', '{"study":"avf-sofr","modelVersion":1,"dimensions":[[{"column":"workload","values":["server","program"]}],[{"column":"elements","values":[100000000]}],[{"column":"rateScale","values":[1]}],[{"column":"components","values":[1]}],[{"column":"baseRatePerHour","values":[1.1415525114155252e-12]}],[{"column":"start","values":[0]}],[{"column":"missionHours","values":[43800]}],[{"column":"unit","values":["processor"]}],[{"column":"masking","values":["conservative"]}],[{"column":"trials","values":[1000]}],[{"column":"seed","values":[1]}]],"inputs":[{"column":"workload","name":"server","hash":"3decebb245b4a8a32e5301a78e4ceda6e122108bc0b72d402da766289315a425","needs":["3decebb245b4a8a32e5301a78e4ceda6e122108bc0b72d402da766289315a425"],"bytes":39,"assumed":["column 1 is the utilisation","values are percent, as their % signs say","each row lasts 1 h, in the file''s order"]},{"column":"workload","name":"program","hash":"6d24ec6b9d57946c3d0cb5c78be0716b7439c881bfabf4936bc92686f26ba546","needs":["6d24ec6b9d57946c3d0cb5c78be0716b7439c881bfabf4936bc92686f26ba546"],"bytes":234,"assumed":["a masking trace of 400 cycles at 1 GHz","it has no instructions, so dataflow masking is the same as conservative","it has no column for decode or registers, taken as never vulnerable"]}],"imported":[{"section":"workloads","name":"server","definition":null,"hash":"3decebb245b4a8a32e5301a78e4ceda6e122108bc0b72d402da766289315a425","assumed":["column 1 is the utilisation","values are percent, as their % signs say","each row lasts 1 h, in the file''s order"]},{"section":"workloads","name":"program","definition":null,"hash":"6d24ec6b9d57946c3d0cb5c78be0716b7439c881bfabf4936bc92686f26ba546","assumed":["a masking trace of 400 cycles at 1 GHz","it has no instructions, so dataflow masking is the same as conservative","it has no column for decode or registers, taken as never vulnerable"]}],"chart":{}}', 2, '{baseRatePerHour,components,elements,missionHours,rateScale,seed,start,trials,elementsTimesScale}', '{masking,unit,workload}', '{avf,mttfHours,mttfAvfSofrHours,mttfSofrHours,avfError,sofrError,avfSofrError,mttfMonteCarloHours,monteCarloStdErrorHours,monteCarloZ,mttfSoftArchHours,softArchError,failureProbability,fit,strikesPerLoop,binningBound}', 'paused', NULL, NULL, '2026-12-20 18:42:21.145+00', NULL, NULL);
INSERT INTO public.campaign_input VALUES ('dfmvg7zc', '3decebb245b4a8a32e5301a78e4ceda6e122108bc0b72d402da766289315a425');
INSERT INTO public.campaign_input VALUES ('dfmvg7zc', '6d24ec6b9d57946c3d0cb5c78be0716b7439c881bfabf4936bc92686f26ba546');
INSERT INTO public.campaign_input VALUES ('dfmvg7zc', '11f863638df11037758405d783669ff829917fff5d2102fab3ce1f729e3be132');
INSERT INTO public.campaign_input VALUES ('zfpbr353', '7da1b1c01e25fd3eb849b0deadea566219b3b819ae7840f3b228a37a3c4b4288');
INSERT INTO public.campaign_input VALUES ('zfpbr353', '6021bb8165a92b1043688f918eb975fd1dbcacc5d9101e9d6fba3b95398e45cc');
INSERT INTO public.campaign_input VALUES ('zfpbr353', 'e10808d43975dc400731053386849f864f297e6c4f7519c380f3dbaf7067a840');
INSERT INTO public.campaign_input VALUES ('gh9w53pc', '3decebb245b4a8a32e5301a78e4ceda6e122108bc0b72d402da766289315a425');
INSERT INTO public.campaign_input VALUES ('gh9w53pc', '6d24ec6b9d57946c3d0cb5c78be0716b7439c881bfabf4936bc92686f26ba546');
INSERT INTO public.input VALUES ('3decebb245b4a8a32e5301a78e4ceda6e122108bc0b72d402da766289315a425', '\x7b227365676d656e7473223a5b5b312c302e395d2c5b312c302e30355d2c5b312c302e345d5d7d');
INSERT INTO public.input VALUES ('6d24ec6b9d57946c3d0cb5c78be0716b7439c881bfabf4936bc92686f26ba546', '\x736f667473776565702070726f66696c6520310a7b226672657175656e6379487a223a313030303030303030302c22696e737472756374696f6e73223a6e756c6c2c2262696e4379636c6573223a302c2262696e73223a327d0a00000000000059400000000000c072400000803f000000000000803f00000000000000000000003f000000000000003f00000000000000000000000000000000000000000000000000000000000000000000803f000000000000803f00000000000000000000003f000000000000003f0000000000000000000000000000000000000000000000000000000000000000');
INSERT INTO public.input VALUES ('11f863638df11037758405d783669ff829917fff5d2102fab3ce1f729e3be132', '\x7b227365676d656e7473223a5b5b312c305d5d7d');
INSERT INTO public.input VALUES ('6021bb8165a92b1043688f918eb975fd1dbcacc5d9101e9d6fba3b95398e45cc', '\x5b7b227368617065223a5b2223225d2c2270726f626162696c697479223a302e36327d2c7b227368617065223a5b222323225d2c2270726f626162696c697479223a302e31327d2c7b227368617065223a5b2223222c2223225d2c2270726f626162696c697479223a302e31327d2c7b227368617065223a5b22232e222c222e23225d2c2270726f626162696c697479223a302e30347d2c7b227368617065223a5b222323222c22232e225d2c2270726f626162696c697479223a302e30347d2c7b227368617065223a5b222323222c222323225d2c2270726f626162696c697479223a302e30337d2c7b227368617065223a5b22232323225d2c2270726f626162696c697479223a302e30327d2c7b227368617065223a5b22232323222c2223232e225d2c2270726f626162696c697479223a302e30317d5d');
INSERT INTO public.input VALUES ('7da1b1c01e25fd3eb849b0deadea566219b3b819ae7840f3b228a37a3c4b4288', '\x736f66747377656570206d656d6f727920747261636520310a7b227265616473223a3133332c22777269746573223a36372c2266657463686573223a307d0a29000000636ce06be06bd46a9069e06b556b31c1cf6e716a550389e066835412cfa6868da4d94ed8c681f52f00');
INSERT INTO public.input VALUES ('e10808d43975dc400731053386849f864f297e6c4f7519c380f3dbaf7067a840', '\x5b7b7d5d');
INSERT INTO public.installation VALUES ('d73730a6');
INSERT INTO public.named_input VALUES ('workloads', 'server', '3decebb245b4a8a32e5301a78e4ceda6e122108bc0b72d402da766289315a425', '{"loopHours":3,"avf":0.45,"segments":3}', '{"column 1 is the utilisation","values are percent, as their % signs say","each row lasts 1 h, in the file''s order"}', '2026-12-20 18:41:49.483+00');
INSERT INTO public.named_input VALUES ('workloads', 'program', '6d24ec6b9d57946c3d0cb5c78be0716b7439c881bfabf4936bc92686f26ba546', '{"loopHours":1.1111111111111112e-10,"avf":0.22400990099009901,"segments":2,"instructions":null,"cycles":400,"ipc":null,"binCycles":0,"integerAvf":0.25,"fpAvf":0.375,"decodeAvf":0,"registersAvf":0,"integerDataflowAvf":0.25,"fpDataflowAvf":0.375,"decodeDataflowAvf":0,"registersDataflowAvf":0}', '{"a masking trace of 400 cycles at 1 GHz","it has no instructions, so dataflow masking is the same as conservative","it has no column for decode or registers, taken as never vulnerable"}', '2026-12-20 18:41:50.827+00');
INSERT INTO public.result VALUES ('zf8m9g9c', 0, '\x76b5273fe44739018348363c41f940bc604865a64692f08e37ab175e7f87c6ba', '{8.333333333333334e-10,1,43800,1,0.0001,1000,32,1024}', '{none,none}', '{0.0006976957758472127,0.0006982388057530959,0.0006976955381620245,0.0007783190391597028,-3.406716743148408e-07,1493260.037837235,1468727.504666602,40.775954099875435,NaN,NaN,NaN,1486594.2522136169,24044.73426062772,-0.2772243415695853,2,146,3.1536665040194715e-10,6380.563224247782}', NULL, false, false, '2026-12-20 18:41:59.448+00');
INSERT INTO public.result VALUES ('zf8m9g9c', 1, '\xbb78db9e6477cdb39791dfa110bace899279842cd315aa459d13203f60f8261e', '{8.333333333333334e-10,2,43800,1,0.0001,1000,32,1024}', '{none,none}', '{2.7170444586849825e-07,2.719425562182832e-07,2.717044458324517e-07,0.0008763579448389791,-1.3266820975132987e-10,6331676.433278596,6037028.0477534495,172.89697780472753,NaN,NaN,NaN,6248275.651030681,72576.76538370234,-1.1491388711936619,2,376898,5.982882938741198e-09,Infinity}', NULL, false, false, '2026-12-20 18:41:59.448+00');
INSERT INTO public.result VALUES ('dfmvg7zc', 2, '\xddbf1a77dea5d209e930225ed7c1f60769c972b18fa8bbdee652f5ffea703a92', '{1.1415525114155252e-12,5000,100000000,43800,1,1,0,30000000,100000000}', '{conservative,"",processor,server}', '{0.45,3.5211157620261093,3.8933333333333326,3.893259258956299,1.9026314999059935e-05,0.10568908325696524,0.10571012044575423,3.5208924568398627,0.0007122779384178342,-0.31350849745901593,3.5211157620261786,1.9761969838327786e-14,1,284000887.10079306,1.7123287671232879,0}', NULL, false, false, '2026-12-20 18:42:05.353+00');
INSERT INTO public.result VALUES ('dfmvg7zc', 0, '\x3c713e0d0ebfbaa002f28268a7b213ce4413f78c8c8147f015f88da5cd4be680', '{1.1415525114155252e-12,1,100000000,43800,1,1,0,30000000,100000000}', '{conservative,"",processor,server}', '{0.45,19466.296294781496,19466.666666666664,19466.296294781496,1.9026314999059935e-05,0,1.9026314999059935e-05,19462.912885164566,3.553870454467995,-0.9520351572400748,19466.296294781503,4.440892098500626e-16,0.8946007754381357,51370.84039289379,0.00034246575342465754,0}', NULL, false, false, '2026-12-20 18:42:06.054+00');
INSERT INTO public.result VALUES ('dfmvg7zc', 4, '\x14032eb9e855f448d1410de06f2ec2a8f488cc57fb3e8e50cb597d27f96e21c5', '{1.1415525114155252e-12,1,100000000,43800,1,1,0,30000000,100000000}', '{conservative,"",processor,program}', '{0.22400990099009901,39105.41436464088,39105.41436464088,39105.41436464088,0,0,0,39098.20269637963,7.137029048871169,-1.010458022780144,39105.41436464088,0,0.673736357442234,25571.90650571907,1.2683916793505836e-14,0}', NULL, false, false, '2026-12-20 18:42:07.939+00');
INSERT INTO public.result VALUES ('dfmvg7zc', 3, '\xf33e23352c5a7d751c680d84b746537ee030bb22546bd557b6069f12f6e44493', '{1.1415525114155252e-12,5000,100000000,43800,1,1,NaN,30000000,100000000}', '{conservative,random,processor,server}', '{0.45,3.9187398108732814,3.8933333333333326,3.893333334362138,-2.6424784582701477e-10,-0.0064833282476800536,-0.006483328510214825,3.917792907759454,0.000710801664660465,-1.3321622062878604,3.9187398108733507,1.7763568394002505e-14,1,255184076.58128047,1.7123287671232879,0}', NULL, false, false, '2026-12-20 18:42:08.018+00');
INSERT INTO public.result VALUES ('dfmvg7zc', 5, '\x7d0c18b2f4dbeec5c924b5a47d568c1dd3fea5bbd5a9dfe399052bde5ff0d01d', '{1.1415525114155252e-12,1,100000000,43800,1,1,NaN,30000000,100000000}', '{conservative,random,processor,program}', '{0.22400990099009901,39105.41436464088,39105.41436464088,39105.41436464088,0,0,0,39105.870753392104,7.140544970973528,0.06391511475412573,39105.41436464088,0,0.673736357442234,25571.90650571907,1.2683916793505836e-14,0}', NULL, false, false, '2026-12-20 18:42:08.554+00');
INSERT INTO public.result VALUES ('dfmvg7zc', 8, '\xbb5f5770f8d493c0eceed3fc6f7926f40dc6ab199dabe6f3b47715765bf4efd6', '{1.1415525114155252e-12,1,100000000,43800,1,1,0,30000000,100000000}', '{conservative,"",processor,asleep}', '{0,Infinity,Infinity,Infinity,0,0,0,Infinity,0,NaN,Infinity,0,0,0,0.00011415525114155252,0}', NULL, false, false, '2026-12-20 18:42:08.655+00');
INSERT INTO public.result VALUES ('dfmvg7zc', 9, '\xd39c3e04c75c577593575020ed8503ea678262c90fc3f2529c8e1d02bae20c29', '{1.1415525114155252e-12,1,100000000,43800,1,1,NaN,30000000,100000000}', '{conservative,random,processor,asleep}', '{0,Infinity,Infinity,Infinity,0,0,0,Infinity,0,NaN,Infinity,0,0,0,0.00011415525114155252,0}', NULL, false, false, '2026-12-20 18:42:08.75+00');
INSERT INTO public.result VALUES ('dfmvg7zc', 10, '\xd4454a3007007dbb9e68b74f7b4e912e75187002680b656a563996fae369eb23', '{1.1415525114155252e-12,5000,100000000,43800,1,1,0,30000000,100000000}', '{conservative,"",processor,asleep}', '{0,Infinity,Infinity,Infinity,0,0,0,Infinity,0,NaN,Infinity,0,0,0,0.5707762557077626,0}', NULL, false, false, '2026-12-20 18:42:08.801+00');
INSERT INTO public.result VALUES ('dfmvg7zc', 11, '\xf543e9501e8696d6114b25db7c706187f5c085366c6667208ef7593d1f076808', '{1.1415525114155252e-12,5000,100000000,43800,1,1,NaN,30000000,100000000}', '{conservative,random,processor,asleep}', '{0,Infinity,Infinity,Infinity,0,0,0,Infinity,0,NaN,Infinity,0,0,0,0.5707762557077626,0}', NULL, false, false, '2026-12-20 18:42:08.895+00');
INSERT INTO public.result VALUES ('dfmvg7zc', 7, '\x8432bdf85bbcd4bd49787ce8dbfc1e3a5b7bdd392fbf738dc517e46d60eafae5', '{1.1415525114155252e-12,5000,100000000,43800,1,1,NaN,30000000,100000000}', '{conservative,random,processor,program}', '{0.22400990099009901,7.821082872928177,7.821082872928176,7.821082872928176,0,-2.220446049250313e-16,-2.220446049250313e-16,7.819944435703749,0.0014276511850905965,-0.7974197313162724,7.821082872928315,1.7541523789077473e-14,1,127859532.52859531,6.341958396752918e-11,0}', NULL, false, false, '2026-12-20 18:42:09.624+00');
INSERT INTO public.result VALUES ('dfmvg7zc', 6, '\x54ccaf68154558325b2f2e4700d9a46bd9744f1c3d9184495b3de67599d6664a', '{1.1415525114155252e-12,5000,100000000,43800,1,1,0,30000000,100000000}', '{conservative,"",processor,program}', '{0.22400990099009901,7.8210828729279465,7.821082872928176,7.821082872928176,0,2.930988785010413e-14,2.930988785010413e-14,7.819955130069937,0.0014278509876285677,-0.7898183128214289,7.821082872928084,1.7541523789077473e-14,1,127859532.52859908,6.341958396752918e-11,0}', NULL, false, false, '2026-12-20 18:42:09.974+00');
INSERT INTO public.result VALUES ('dfmvg7zc', 1, '\x85683d5a3dcdf24ce9f17138e64296675678f2aeea7b33094bd60f2fb85a1a29', '{1.1415525114155252e-12,1,100000000,43800,1,1,NaN,30000000,100000000}', '{conservative,random,processor,server}', '{0.45,19466.66667181069,19466.666666666664,19466.66667181069,-2.6424784582701477e-10,0,-2.6424784582701477e-10,19467.703483826313,3.5542307093540813,0.2917120751038708,19466.666671810697,4.440892098500626e-16,0.8946007754381358,51369.863000124256,0.00034246575342465754,0}', NULL, false, false, '2026-12-20 18:42:10.027+00');
SELECT pg_catalog.setval('public.batch_id_seq', 13, true);
ALTER TABLE ONLY public._prisma_migrations
    ADD CONSTRAINT _prisma_migrations_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.batch
    ADD CONSTRAINT batch_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.campaign_input
    ADD CONSTRAINT campaign_input_pkey PRIMARY KEY (campaign_id, hash);
ALTER TABLE ONLY public.campaign
    ADD CONSTRAINT campaign_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.checkpoint
    ADD CONSTRAINT checkpoint_pkey PRIMARY KEY (key);
ALTER TABLE ONLY public.input
    ADD CONSTRAINT input_pkey PRIMARY KEY (hash);
ALTER TABLE ONLY public.installation
    ADD CONSTRAINT installation_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.named_input
    ADD CONSTRAINT named_input_pkey PRIMARY KEY (section, name);
ALTER TABLE ONLY public.result
    ADD CONSTRAINT result_pkey PRIMARY KEY (campaign_id, point_index);
ALTER TABLE ONLY public.worker
    ADD CONSTRAINT worker_pkey PRIMARY KEY (id);
CREATE INDEX batch_campaign_id_idx ON public.batch USING btree (campaign_id);
CREATE INDEX campaign_input_hash_idx ON public.campaign_input USING btree (hash);
CREATE INDEX result_key_idx ON public.result USING btree (key);
ALTER TABLE ONLY public.batch
    ADD CONSTRAINT batch_campaign_id_fkey FOREIGN KEY (campaign_id) REFERENCES public.campaign(id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public.campaign_input
    ADD CONSTRAINT campaign_input_campaign_id_fkey FOREIGN KEY (campaign_id) REFERENCES public.campaign(id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public.campaign_input
    ADD CONSTRAINT campaign_input_hash_fkey FOREIGN KEY (hash) REFERENCES public.input(hash) ON UPDATE CASCADE ON DELETE RESTRICT;
ALTER TABLE ONLY public.named_input
    ADD CONSTRAINT named_input_hash_fkey FOREIGN KEY (hash) REFERENCES public.input(hash) ON UPDATE CASCADE ON DELETE RESTRICT;
ALTER TABLE ONLY public.result
    ADD CONSTRAINT result_campaign_id_fkey FOREIGN KEY (campaign_id) REFERENCES public.campaign(id) ON UPDATE CASCADE ON DELETE CASCADE;
