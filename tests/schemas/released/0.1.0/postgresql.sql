--
-- PostgreSQL database dump
--

\restrict OeF27i0dsn1XD9OJJrLhat1n6oJTUUKpOy6wHfqOUWHailOyDGobbTckbQMhqUx

-- Dumped from database version 16.15
-- Dumped by pg_dump version 16.15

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

SET default_tablespace = '';

SET default_table_access_method = heap;

--
-- Name: agent; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.agent (
    agent_id character varying NOT NULL,
    name character varying NOT NULL,
    skills json NOT NULL,
    home_team character varying NOT NULL
);


--
-- Name: alembic_version; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.alembic_version (
    version_num character varying(32) NOT NULL
);


--
-- Name: change; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.change (
    change_id bigint NOT NULL,
    at timestamp with time zone NOT NULL,
    actor character varying NOT NULL,
    team character varying NOT NULL,
    action character varying NOT NULL,
    subject character varying NOT NULL,
    details json NOT NULL
);


--
-- Name: change_change_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.change_change_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: change_change_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.change_change_id_seq OWNED BY public.change.change_id;


--
-- Name: contract; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.contract (
    agent_id character varying NOT NULL,
    min_hours double precision,
    max_hours double precision,
    max_days integer,
    max_consecutive_days integer,
    min_rest_hours double precision
);


--
-- Name: customer; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.customer (
    team character varying NOT NULL,
    key character varying NOT NULL,
    identity character varying,
    agent_id character varying NOT NULL,
    seen_at timestamp with time zone NOT NULL
);


--
-- Name: entry; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.entry (
    team character varying NOT NULL,
    number bigint NOT NULL,
    at timestamp with time zone NOT NULL,
    day date NOT NULL,
    kind character varying NOT NULL,
    pool character varying,
    lead_team character varying NOT NULL,
    lead_ids json NOT NULL,
    agent_ids json NOT NULL,
    rooms json NOT NULL,
    adjustments json NOT NULL,
    reason character varying NOT NULL,
    opening json
)
WITH (toast_tuple_target='8160');


--
-- Name: lead; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.lead (
    team character varying NOT NULL,
    lead_id character varying NOT NULL,
    batch_id character varying NOT NULL,
    "position" bigint NOT NULL,
    arrived_at timestamp with time zone NOT NULL,
    skills json NOT NULL,
    rank integer NOT NULL,
    attributes character varying,
    customer_keys character varying NOT NULL,
    status character varying NOT NULL,
    agent_id character varying,
    queue character varying,
    parked_at timestamp with time zone,
    accept_by timestamp with time zone,
    sequence integer NOT NULL,
    declined_by json NOT NULL,
    steps json NOT NULL,
    CONSTRAINT lead_owner_check CHECK ((((status)::text = ANY ((ARRAY['invalid'::character varying, 'closed'::character varying])::text[])) OR (((status)::text = 'parked'::text) = (agent_id IS NULL)))),
    CONSTRAINT lead_queue_check CHECK ((((status)::text = 'parked'::text) = (queue IS NOT NULL)))
);


--
-- Name: member; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.member (
    team character varying NOT NULL,
    agent_id character varying NOT NULL,
    weight double precision NOT NULL,
    active boolean NOT NULL,
    daily_cap integer,
    open_cap integer,
    left_at timestamp with time zone,
    changed_at timestamp with time zone,
    assigned bigint NOT NULL,
    error bigint NOT NULL,
    open_leads bigint NOT NULL,
    CONSTRAINT member_leaver_check CHECK (((left_at IS NULL) OR (NOT active))),
    CONSTRAINT member_weight_check CHECK ((weight >= (0)::double precision))
);


--
-- Name: nightly_run; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.nightly_run (
    team character varying NOT NULL,
    number integer NOT NULL,
    job character varying NOT NULL,
    today date NOT NULL,
    outcome character varying NOT NULL,
    error character varying,
    started_at timestamp with time zone NOT NULL,
    finished_at timestamp with time zone,
    settings json NOT NULL,
    fingerprint character varying,
    cost double precision,
    lower_bound double precision,
    open_shifts integer,
    version integer,
    report json
);


--
-- Name: outbox; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.outbox (
    outbox_id bigint NOT NULL,
    created_at timestamp with time zone NOT NULL,
    size integer NOT NULL,
    events character varying NOT NULL
);
ALTER TABLE ONLY public.outbox ALTER COLUMN events SET STORAGE EXTERNAL;


--
-- Name: outbox_outbox_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.outbox_outbox_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: outbox_outbox_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.outbox_outbox_id_seq OWNED BY public.outbox.outbox_id;


--
-- Name: pin; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.pin (
    agent_id character varying NOT NULL,
    starts_at timestamp with time zone NOT NULL,
    ends_at timestamp with time zone NOT NULL
);


--
-- Name: pool; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.pool (
    pool character varying NOT NULL,
    weights json NOT NULL,
    left_out json NOT NULL
);


--
-- Name: queue; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.queue (
    team character varying NOT NULL,
    queue character varying NOT NULL,
    need json NOT NULL
);


--
-- Name: roster; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.roster (
    team character varying NOT NULL,
    version integer NOT NULL,
    starts_at timestamp with time zone NOT NULL,
    ends_at timestamp with time zone NOT NULL,
    published_at timestamp with time zone NOT NULL
);


--
-- Name: roster_plan; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.roster_plan (
    team character varying NOT NULL,
    version integer NOT NULL,
    parts json NOT NULL
);


--
-- Name: roster_shift; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.roster_shift (
    team character varying NOT NULL,
    version integer NOT NULL,
    "position" integer NOT NULL,
    agent_id character varying,
    starts_at timestamp with time zone NOT NULL,
    ends_at timestamp with time zone NOT NULL,
    type character varying,
    skills json NOT NULL,
    breaks json NOT NULL
);


--
-- Name: roster_version; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.roster_version (
    team character varying NOT NULL,
    version integer NOT NULL,
    based_on integer,
    state character varying NOT NULL,
    source character varying NOT NULL,
    fingerprint character varying,
    starts_at timestamp with time zone NOT NULL,
    ends_at timestamp with time zone NOT NULL,
    created_at timestamp with time zone NOT NULL
);


--
-- Name: tally; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.tally (
    team character varying NOT NULL,
    day date NOT NULL,
    agent_id character varying NOT NULL,
    leads integer NOT NULL
);


--
-- Name: team; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.team (
    name character varying NOT NULL,
    entries bigint NOT NULL,
    arrivals bigint NOT NULL,
    settled_for character varying NOT NULL,
    erased_until timestamp with time zone
);


--
-- Name: time_off; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.time_off (
    agent_id character varying NOT NULL,
    starts_at timestamp with time zone NOT NULL,
    ends_at timestamp with time zone NOT NULL
);


--
-- Name: token; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.token (
    name character varying NOT NULL,
    role character varying NOT NULL,
    digest character varying NOT NULL,
    created_at timestamp with time zone NOT NULL,
    signed_in_at timestamp with time zone,
    revoked_at timestamp with time zone
);


--
-- Name: token_pass; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.token_pass (
    digest character varying NOT NULL,
    token character varying NOT NULL,
    kind character varying NOT NULL,
    expires_at timestamp with time zone NOT NULL
);


--
-- Name: volume; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.volume (
    team character varying NOT NULL,
    kind character varying NOT NULL,
    starts_at timestamp with time zone NOT NULL,
    source character varying NOT NULL,
    queue character varying NOT NULL,
    skill character varying NOT NULL,
    seconds integer NOT NULL,
    contacts double precision NOT NULL,
    handled double precision NOT NULL,
    work_seconds double precision NOT NULL,
    CONSTRAINT volume_size_check CHECK (((seconds > 0) AND (contacts >= (0)::double precision)))
);


--
-- Name: weekly_window; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.weekly_window (
    agent_id character varying NOT NULL,
    kind character varying NOT NULL,
    start_minute integer NOT NULL,
    end_minute integer NOT NULL
);


--
-- Name: what_if; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.what_if (
    number bigint NOT NULL,
    team character varying NOT NULL,
    actor character varying NOT NULL,
    state character varying NOT NULL,
    started_at timestamp with time zone NOT NULL,
    heard_at timestamp with time zone NOT NULL,
    scenario json NOT NULL,
    findings json NOT NULL
);


--
-- Name: what_if_number_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.what_if_number_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: what_if_number_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.what_if_number_seq OWNED BY public.what_if.number;


--
-- Name: change change_id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.change ALTER COLUMN change_id SET DEFAULT nextval('public.change_change_id_seq'::regclass);


--
-- Name: outbox outbox_id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.outbox ALTER COLUMN outbox_id SET DEFAULT nextval('public.outbox_outbox_id_seq'::regclass);


--
-- Name: what_if number; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.what_if ALTER COLUMN number SET DEFAULT nextval('public.what_if_number_seq'::regclass);


--
-- Data for Name: agent; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.agent (agent_id, name, skills, home_team) FROM stdin;
007	Agent 007	["french","welsh"]	sales
C1		[]	claims
C2		[]	claims
C3		[]	claims
S2	=1+1, 'é' 😀	["french"]	sales
S3		[]	sales
S4		[]	sales
\.


--
-- Data for Name: alembic_version; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.alembic_version (version_num) FROM stdin;
0004
\.


--
-- Data for Name: change; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.change (change_id, at, actor, team, action, subject, details) FROM stdin;
1	2026-12-20 21:45:43.306762+00	supervisor	sales	change agent	007	{"name":["","Agent 007"],"skills":[[],["french","welsh"]],"weight":[1.0,1.5],"joined":[false,true]}
2	2026-12-20 21:45:43.306762+00	supervisor	sales	change agent	S2	{"name":["","=1+1, 'é' 😀"],"skills":[[],["french"]],"daily_cap":[null,3],"joined":[false,true]}
3	2026-12-20 21:45:43.306762+00	supervisor	sales	change agent	S3	{"weight":[1.0,0.5],"joined":[false,true]}
4	2026-12-20 21:45:43.306762+00	supervisor	sales	change agent	S4	{"joined":[false,true]}
5	2026-12-20 21:45:43.306762+00	supervisor	claims	change agent	C1	{"joined":[false,true]}
6	2026-12-20 21:45:43.306762+00	supervisor	claims	change agent	C2	{"joined":[false,true]}
7	2026-12-20 21:45:43.306762+00	supervisor	claims	change agent	C3	{"joined":[false,true]}
8	2026-12-20 21:45:43.899501+00	supervisor	sales	reassign lead	L5	{"from":"S2","to":null,"reason":"reassigned"}
9	2026-12-20 21:45:44.013709+00	supervisor	sales	erase customer		{"leads":1}
10	2026-12-20 21:45:44.119277+00	supervisor	sales	adjust ledger	S3	{"leads":0.5,"reason":"training"}
11	2026-12-20 21:45:44.222965+00	supervisor	sales	change agent	S4	{"active":[true,false],"left_at":[null,"2026-12-20T21:45:44.222965Z"]}
12	2026-12-20 21:45:44.447367+00	supervisor	claims	contract set	C2	{"before":{},"after":{"max_hours":24.0}}
13	2026-12-20 21:45:44.510925+00	supervisor	claims	availability set	C3	{"kind":"available","hours":[["mon","08:00","18:00"],["tue","08:00","18:00"],["wed","08:00","18:00"],["thu","08:00","18:00"]]}
14	2026-12-20 21:45:44.573608+00	supervisor	claims	time off added	C2	{"periods":[["2026-12-29T00:00:00Z","2026-12-30T00:00:00Z"]]}
15	2026-12-20 21:45:44.639454+00	supervisor	claims	shift pinned	C1	{"start":"2026-12-28T09:00:00Z","end":"2026-12-28T17:00:00Z"}
16	2026-12-20 21:45:44.969871+00	nightly	claims	roster published	version 1	{}
17	2026-12-20 21:45:45.071791+00	supervisor	claims	roster held	version 2	{}
18	2026-12-20 21:45:45.12974+00	supervisor		token created	made-up	{"role":"viewer"}
\.


--
-- Data for Name: contract; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.contract (agent_id, min_hours, max_hours, max_days, max_consecutive_days, min_rest_hours) FROM stdin;
C2	\N	24	\N	\N	\N
\.


--
-- Data for Name: customer; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.customer (team, key, identity, agent_id, seen_at) FROM stdin;
sales	e5fc67ec34196b52980d3a020	cf45e8cdcc63e770438f4cbb0	S3	2026-12-20 21:45:43.397439+00
sales	c953339269d71b543eb108fd8	c953339269d71b543eb108fd8	007	2026-12-20 21:45:43.397439+00
sales	cf45e8cdcc63e770438f4cbb0	cf45e8cdcc63e770438f4cbb0	S3	2026-12-20 21:45:43.474092+00
\.


--
-- Data for Name: entry; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.entry (team, number, at, day, kind, pool, lead_team, lead_ids, agent_ids, rooms, adjustments, reason, opening) FROM stdin;
sales	1	2026-12-20 21:45:43.397439+00	2026-12-20	shared	ce3ade84a015f73d2ba64f15b0a2e8df	sales	["L2"]	["007"]	{}	{}		{}
sales	2	2026-12-20 21:45:43.397439+00	2026-12-20	shared	df89777ee5249316a7e8b69c3aef8356	sales	["L1","L3","L4","L5","L6"]	["S3","S4","S2","S2","007"]	{"S2":3}	{}		\N
sales	3	2026-12-20 21:45:43.474092+00	2026-12-20	returning	df89777ee5249316a7e8b69c3aef8356	sales	["returns"]	["S3"]	{}	{}		\N
sales	4	2026-12-20 21:45:43.474092+00	2026-12-20	shared	df89777ee5249316a7e8b69c3aef8356	sales	["L8"]	["007"]	{}	{}		\N
sales	5	2026-12-20 21:45:43.683749+00	2026-12-20	credited	df89777ee5249316a7e8b69c3aef8356	sales	["L3"]	["S4"]	{}	{}	wrong_skill	\N
sales	6	2026-12-20 21:45:43.683749+00	2026-12-20	shared	4ce196cc29337fa207f113408d4ade30	sales	["L3"]	["007"]	{}	{}		\N
sales	7	2026-12-20 21:45:43.899501+00	2026-12-20	credited	df89777ee5249316a7e8b69c3aef8356	sales	["L5"]	["S2"]	{}	{}	reassigned	\N
sales	8	2026-12-20 21:45:43.899501+00	2026-12-20	shared	bde4848db5c43fc1c14ae88ac7bfb4c4	sales	["L5"]	["S4"]	{}	{}		\N
sales	9	2026-12-20 21:45:44.119277+00	2026-12-20	adjusted	\N	sales	[]	[]	{}	{"S3":-500000000,"007":214285714,"S2":142857143,"S4":142857143}	training	\N
sales	10	2026-12-20 21:45:44.222965+00	2026-12-20	withdrawn	\N	sales	["L5"]	["S4"]	{}	{}	left	\N
sales	11	2026-12-20 21:45:44.222965+00	2026-12-20	adjusted	\N	sales	[]	[]	{}	{"S4":440476190,"007":-220238095,"S2":-146825397,"S3":-73412698}	left	\N
sales	12	2026-12-20 21:45:44.222965+00	2026-12-20	shared	5892b06962dbe18bdbd0ef49ce7bf4e3	sales	["L5"]	["S2"]	{"S2":1}	{}		\N
\.


--
-- Data for Name: lead; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.lead (team, lead_id, batch_id, "position", arrived_at, skills, rank, attributes, customer_keys, status, agent_id, queue, parked_at, accept_by, sequence, declined_by, steps) FROM stdin;
sales	L1	file-016075d77c9b	1	2026-12-20 21:45:43.397439+00	[]	0	{"email":"one@example.com","note":"back\\\\slash","customer_id":"K1"}	cf45e8cdcc63e770438f4cbb0 e5fc67ec34196b52980d3a020	assigned	S3	\N	\N	\N	1	[]	[["sales",2,"S3"]]
sales	L6	file-016075d77c9b	6	2026-12-20 21:45:43.397439+00	[]	0	\N		assigned	007	\N	\N	\N	1	[]	[["sales",2,"007"]]
sales	waits	file-016075d77c9b	7	2026-12-20 21:45:43.397439+00	["klingon"]	0	\N		parked	\N	f5d3382d9bf64c059406e2c1	2026-12-20 21:45:43.397439+00	\N	0	[]	[]
sales	returns	file-cbd7f264d69b	8	2026-12-20 21:45:43.474092+00	[]	0	{"customer_id":"K1"}	cf45e8cdcc63e770438f4cbb0	assigned	S3	\N	\N	\N	1	[]	[["sales",3,"S3"]]
sales	L8	file-cbd7f264d69b	9	2026-12-20 21:45:43.474092+00	[]	0	\N		assigned	007	\N	\N	\N	1	[]	[["sales",4,"007"]]
sales	L2	file-016075d77c9b	2	2026-12-20 21:45:43.397439+00	["french"]	0	{"note":"two\\nlines","customer_id":"K2"}	c953339269d71b543eb108fd8	accepted	007	\N	\N	\N	1	[]	[["sales",1,"007"]]
sales	L3	file-016075d77c9b	3	2026-12-20 21:45:43.397439+00	[]	0	\N		assigned	007	\N	\N	\N	2	["S4"]	[["sales",2,"S4"],["sales",5,"S4"],["sales",6,"007"]]
sales	L4	file-016075d77c9b	4	2026-12-20 21:45:43.397439+00	[]	0	\N		closed	S2	\N	\N	\N	1	[]	[["sales",2,"S2"]]
sales	L5	file-016075d77c9b	5	2026-12-20 21:45:43.397439+00	[]	0	\N		assigned	S2	\N	\N	\N	3	[]	[["sales",2,"S2"],["sales",7,"S2"],["sales",8,"S4"],["sales",10,"S4"],["sales",12,"S2"]]
\.


--
-- Data for Name: member; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.member (team, agent_id, weight, active, daily_cap, open_cap, left_at, changed_at, assigned, error, open_leads) FROM stdin;
claims	C1	1	t	\N	\N	\N	\N	0	0	0
claims	C2	1	t	\N	\N	\N	\N	0	0	0
claims	C3	1	t	\N	\N	\N	\N	0	0	0
sales	007	1.5	t	\N	\N	\N	\N	4	-221428571	4
sales	S2	1	t	3	\N	\N	\N	2	0	1
sales	S3	0.5	t	\N	\N	\N	\N	2	221428571	2
sales	S4	1	f	\N	\N	2026-12-20 21:45:44.222965+00	\N	1	0	0
\.


--
-- Data for Name: nightly_run; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.nightly_run (team, number, job, today, outcome, error, started_at, finished_at, settings, fingerprint, cost, lower_bound, open_shifts, version, report) FROM stdin;
claims	1	staffing	2026-12-28	published	\N	2026-12-20 21:45:44.703291+00	2026-12-20 21:45:44.974428+00	{"zone":"Europe/London","forecast":{"aht":"3m"},"nightly":{"planner":"staffing","weeks":1,"frozen_days":3,"hold":false,"interval":"1h","opening_hours":null,"time_limit":"2m","naming_time_limit":"2m","stability":0.05,"seed":0,"weekend":["sat","sun"],"contract":{"min_hours":0.0,"max_hours":48.0,"max_days":5,"max_consecutive_days":6,"min_rest_hours":11.0},"staffing":{"tat":"1h","tat_clock":"clock","opening_hours":null,"shift":"8h","shifts":null,"workdays":5,"split_days_off":false,"shrinkage":0.0,"max_occupancy":1.0,"max_agents":null,"max_change":null,"opening_agents":null,"best_effort":false},"sizing":{"profiles":null,"base_cost":0.9,"premium":0.1,"premium_by_skill":{},"max_skills":null,"limits":{},"answer_within":"20s","answer_within_by_skill":{},"target":"none","target_by_skill":{},"shifts":null,"work":{"workdays":null,"split_days_off":false,"min_rest":"11h","cyclic":false}},"roster":{"workdays":null,"split_days_off":false,"min_rest":"11h","cyclic":false,"shifts":null,"start_spread":"0s","step":null,"target":"80/20","overall_target":"none","max_abandonment":null,"max_overall_abandonment":null,"grade_table":null,"grade":null,"grade_window":null,"peak":[],"peak_target":"none","peak_grade":null,"shrinkage":0.0,"max_occupancy":null,"best_effort":false,"patience":null,"balking":0.0,"balk_after":"0s","handle_time_cv":null,"forecast_error":0.0,"absence":0.0,"priority":{},"overflow_after":"0s","simulator":"auto"}}}	07c5c4442edc17db1ce43252354c1272	2	2	0	1	{"team":"claims","job":"staffing","today":"2026-12-28","outcome":"published","version":1,"last_day":"2027-01-03","fingerprint":"07c5c4442edc17db1ce43252354c1272","cost":2.0,"lower_bound":2.0,"saving":null,"saving_over":"","seconds":0.28,"shifts":10,"open_shifts":0,"previous_shifts":0,"kept_shifts":0,"gaps":[],"short_weeks":[],"notes":["the history covers only 12 of the 14 days needed to tell weekdays from holidays, so the forecast is rough","the planner's own forecast covers 1 of 168 intervals; the rest are ours"],"coverage":{"times":["2026-12-28T00:00:00Z","2026-12-28T01:00:00Z","2026-12-28T02:00:00Z","2026-12-28T03:00:00Z","2026-12-28T04:00:00Z","2026-12-28T05:00:00Z","2026-12-28T06:00:00Z","2026-12-28T07:00:00Z","2026-12-28T08:00:00Z","2026-12-28T09:00:00Z","2026-12-28T10:00:00Z","2026-12-28T11:00:00Z","2026-12-28T12:00:00Z","2026-12-28T13:00:00Z","2026-12-28T14:00:00Z","2026-12-28T15:00:00Z","2026-12-28T16:00:00Z","2026-12-28T17:00:00Z","2026-12-28T18:00:00Z","2026-12-28T19:00:00Z","2026-12-28T20:00:00Z","2026-12-28T21:00:00Z","2026-12-28T22:00:00Z","2026-12-28T23:00:00Z","2026-12-29T00:00:00Z","2026-12-29T01:00:00Z","2026-12-29T02:00:00Z","2026-12-29T03:00:00Z","2026-12-29T04:00:00Z","2026-12-29T05:00:00Z","2026-12-29T06:00:00Z","2026-12-29T07:00:00Z","2026-12-29T08:00:00Z","2026-12-29T09:00:00Z","2026-12-29T10:00:00Z","2026-12-29T11:00:00Z","2026-12-29T12:00:00Z","2026-12-29T13:00:00Z","2026-12-29T14:00:00Z","2026-12-29T15:00:00Z","2026-12-29T16:00:00Z","2026-12-29T17:00:00Z","2026-12-29T18:00:00Z","2026-12-29T19:00:00Z","2026-12-29T20:00:00Z","2026-12-29T21:00:00Z","2026-12-29T22:00:00Z","2026-12-29T23:00:00Z","2026-12-30T00:00:00Z","2026-12-30T01:00:00Z","2026-12-30T02:00:00Z","2026-12-30T03:00:00Z","2026-12-30T04:00:00Z","2026-12-30T05:00:00Z","2026-12-30T06:00:00Z","2026-12-30T07:00:00Z","2026-12-30T08:00:00Z","2026-12-30T09:00:00Z","2026-12-30T10:00:00Z","2026-12-30T11:00:00Z","2026-12-30T12:00:00Z","2026-12-30T13:00:00Z","2026-12-30T14:00:00Z","2026-12-30T15:00:00Z","2026-12-30T16:00:00Z","2026-12-30T17:00:00Z","2026-12-30T18:00:00Z","2026-12-30T19:00:00Z","2026-12-30T20:00:00Z","2026-12-30T21:00:00Z","2026-12-30T22:00:00Z","2026-12-30T23:00:00Z","2026-12-31T00:00:00Z","2026-12-31T01:00:00Z","2026-12-31T02:00:00Z","2026-12-31T03:00:00Z","2026-12-31T04:00:00Z","2026-12-31T05:00:00Z","2026-12-31T06:00:00Z","2026-12-31T07:00:00Z","2026-12-31T08:00:00Z","2026-12-31T09:00:00Z","2026-12-31T10:00:00Z","2026-12-31T11:00:00Z","2026-12-31T12:00:00Z","2026-12-31T13:00:00Z","2026-12-31T14:00:00Z","2026-12-31T15:00:00Z","2026-12-31T16:00:00Z","2026-12-31T17:00:00Z","2026-12-31T18:00:00Z","2026-12-31T19:00:00Z","2026-12-31T20:00:00Z","2026-12-31T21:00:00Z","2026-12-31T22:00:00Z","2026-12-31T23:00:00Z","2027-01-01T00:00:00Z","2027-01-01T01:00:00Z","2027-01-01T02:00:00Z","2027-01-01T03:00:00Z","2027-01-01T04:00:00Z","2027-01-01T05:00:00Z","2027-01-01T06:00:00Z","2027-01-01T07:00:00Z","2027-01-01T08:00:00Z","2027-01-01T09:00:00Z","2027-01-01T10:00:00Z","2027-01-01T11:00:00Z","2027-01-01T12:00:00Z","2027-01-01T13:00:00Z","2027-01-01T14:00:00Z","2027-01-01T15:00:00Z","2027-01-01T16:00:00Z","2027-01-01T17:00:00Z","2027-01-01T18:00:00Z","2027-01-01T19:00:00Z","2027-01-01T20:00:00Z","2027-01-01T21:00:00Z","2027-01-01T22:00:00Z","2027-01-01T23:00:00Z","2027-01-02T00:00:00Z","2027-01-02T01:00:00Z","2027-01-02T02:00:00Z","2027-01-02T03:00:00Z","2027-01-02T04:00:00Z","2027-01-02T05:00:00Z","2027-01-02T06:00:00Z","2027-01-02T07:00:00Z","2027-01-02T08:00:00Z","2027-01-02T09:00:00Z","2027-01-02T10:00:00Z","2027-01-02T11:00:00Z","2027-01-02T12:00:00Z","2027-01-02T13:00:00Z","2027-01-02T14:00:00Z","2027-01-02T15:00:00Z","2027-01-02T16:00:00Z","2027-01-02T17:00:00Z","2027-01-02T18:00:00Z","2027-01-02T19:00:00Z","2027-01-02T20:00:00Z","2027-01-02T21:00:00Z","2027-01-02T22:00:00Z","2027-01-02T23:00:00Z","2027-01-03T00:00:00Z","2027-01-03T01:00:00Z","2027-01-03T02:00:00Z","2027-01-03T03:00:00Z","2027-01-03T04:00:00Z","2027-01-03T05:00:00Z","2027-01-03T06:00:00Z","2027-01-03T07:00:00Z","2027-01-03T08:00:00Z","2027-01-03T09:00:00Z","2027-01-03T10:00:00Z","2027-01-03T11:00:00Z","2027-01-03T12:00:00Z","2027-01-03T13:00:00Z","2027-01-03T14:00:00Z","2027-01-03T15:00:00Z","2027-01-03T16:00:00Z","2027-01-03T17:00:00Z","2027-01-03T18:00:00Z","2027-01-03T19:00:00Z","2027-01-03T20:00:00Z","2027-01-03T21:00:00Z","2027-01-03T22:00:00Z","2027-01-03T23:00:00Z"],"load":[0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,1.67,1.67,1.67,1.67,1.67,1.67,1.67,1.67,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,1.67,1.67,1.67,1.67,1.67,1.67,1.67,1.67,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,1.67,1.67,1.67,1.67,1.67,1.67,1.67,1.67,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,1.67,1.67,1.67,1.67,1.67,1.67,1.67,1.67,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,1.67,1.67,1.67,1.67,1.67,1.67,1.67,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0],"named":[0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,2.0,2.0,2.0,2.0,2.0,2.0,2.0,2.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,2.0,2.0,2.0,2.0,2.0,2.0,2.0,2.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,2.0,2.0,2.0,2.0,2.0,2.0,2.0,2.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,2.0,2.0,2.0,2.0,2.0,2.0,2.0,2.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,2.0,2.0,2.0,2.0,2.0,2.0,2.0,2.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0],"open":[0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0]},"gap":0.0}
\.


--
-- Data for Name: outbox; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.outbox (outbox_id, created_at, size, events) FROM stdin;
1	2026-12-20 21:45:43.397439+00	6	L2\n{"event_id":"90ed05d4-60f8-4d7b-8280-136900000000","batch_id":"file-016075d77c9b","team":"sales","lead_id":"L2","agent_id":"007","assigned_at":"2026-12-20T21:45:43.397439Z","sequence":1,"route":"shared","previous_agent_id":null}\nL1\n{"event_id":"90ed05d4-60f8-4d7b-8280-136900000001","batch_id":"file-016075d77c9b","team":"sales","lead_id":"L1","agent_id":"S3","assigned_at":"2026-12-20T21:45:43.397439Z","sequence":1,"route":"shared","previous_agent_id":null}\nL3\n{"event_id":"90ed05d4-60f8-4d7b-8280-136900000002","batch_id":"file-016075d77c9b","team":"sales","lead_id":"L3","agent_id":"S4","assigned_at":"2026-12-20T21:45:43.397439Z","sequence":1,"route":"shared","previous_agent_id":null}\nL4\n{"event_id":"90ed05d4-60f8-4d7b-8280-136900000003","batch_id":"file-016075d77c9b","team":"sales","lead_id":"L4","agent_id":"S2","assigned_at":"2026-12-20T21:45:43.397439Z","sequence":1,"route":"shared","previous_agent_id":null}\nL5\n{"event_id":"90ed05d4-60f8-4d7b-8280-136900000004","batch_id":"file-016075d77c9b","team":"sales","lead_id":"L5","agent_id":"S2","assigned_at":"2026-12-20T21:45:43.397439Z","sequence":1,"route":"shared","previous_agent_id":null}\nL6\n{"event_id":"90ed05d4-60f8-4d7b-8280-136900000005","batch_id":"file-016075d77c9b","team":"sales","lead_id":"L6","agent_id":"007","assigned_at":"2026-12-20T21:45:43.397439Z","sequence":1,"route":"shared","previous_agent_id":null}
2	2026-12-20 21:45:43.474092+00	2	returns\n{"event_id":"26caf451-5285-4059-a79c-468200000000","batch_id":"file-cbd7f264d69b","team":"sales","lead_id":"returns","agent_id":"S3","assigned_at":"2026-12-20T21:45:43.474092Z","sequence":1,"route":"returning","previous_agent_id":null}\nL8\n{"event_id":"26caf451-5285-4059-a79c-468200000001","batch_id":"file-cbd7f264d69b","team":"sales","lead_id":"L8","agent_id":"007","assigned_at":"2026-12-20T21:45:43.474092Z","sequence":1,"route":"shared","previous_agent_id":null}
3	2026-12-20 21:45:43.683749+00	1	L3\n{"event_id":"2d06edfa-4384-4969-8fca-457800000000","batch_id":"file-016075d77c9b","team":"sales","lead_id":"L3","agent_id":"007","assigned_at":"2026-12-20T21:45:43.683749Z","sequence":2,"route":"shared","previous_agent_id":"S4"}
4	2026-12-20 21:45:43.899501+00	1	L5\n{"event_id":"cbc257d2-e5cc-4e22-8bd1-c3a800000000","batch_id":"file-016075d77c9b","team":"sales","lead_id":"L5","agent_id":"S4","assigned_at":"2026-12-20T21:45:43.899501Z","sequence":2,"route":"shared","previous_agent_id":"S2"}
5	2026-12-20 21:45:44.222965+00	1	L5\n{"event_id":"055236f7-d7f4-47e5-a2f5-b79500000000","batch_id":"file-016075d77c9b","team":"sales","lead_id":"L5","agent_id":"S2","assigned_at":"2026-12-20T21:45:44.222965Z","sequence":3,"route":"shared","previous_agent_id":"S4"}
\.


--
-- Data for Name: pin; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.pin (agent_id, starts_at, ends_at) FROM stdin;
C1	2026-12-28 09:00:00+00	2026-12-28 17:00:00+00
\.


--
-- Data for Name: pool; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.pool (pool, weights, left_out) FROM stdin;
ce3ade84a015f73d2ba64f15b0a2e8df	{"007":1.5,"S2":1.0}	{"S3":"without the skills","S4":"without the skills"}
df89777ee5249316a7e8b69c3aef8356	{"007":1.5,"S2":1.0,"S3":0.5,"S4":1.0}	{}
4ce196cc29337fa207f113408d4ade30	{"007":1.5,"S2":1.0,"S3":0.5}	{"S4":"passed over after having had it"}
bde4848db5c43fc1c14ae88ac7bfb4c4	{"007":1.5,"S3":0.5,"S4":1.0}	{"S2":"passed over after having had it"}
5892b06962dbe18bdbd0ef49ce7bf4e3	{"007":1.5,"S2":1.0,"S3":0.5}	{}
\.


--
-- Data for Name: queue; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.queue (team, queue, need) FROM stdin;
sales	f5d3382d9bf64c059406e2c1	[["klingon"],[],null]
\.


--
-- Data for Name: roster; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.roster (team, version, starts_at, ends_at, published_at) FROM stdin;
claims	1	2026-12-28 00:00:00+00	2027-01-04 00:00:00+00	2026-12-20 21:45:44.969128+00
\.


--
-- Data for Name: roster_plan; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.roster_plan (team, version, parts) FROM stdin;
claims	1	[{"start":"2026-12-28T00:00:00Z","fingerprint":"54a93b7a0afd6674cac3d348469531c0","solution":{"lines":[{"agents":2,"shifts":[{"start":"2026-12-28T09:00:00Z","end":"2026-12-28T17:00:00Z"},{"start":"2026-12-29T09:00:00Z","end":"2026-12-29T17:00:00Z"},{"start":"2026-12-30T09:00:00Z","end":"2026-12-30T17:00:00Z"},{"start":"2026-12-31T09:00:00Z","end":"2026-12-31T17:00:00Z"},{"start":"2027-01-01T09:00:00Z","end":"2027-01-01T17:00:00Z"}]}],"cost":2.0,"lower_bound":2.0,"saving":null,"notes":[]}}]
claims	2	[{"start":"2026-12-28T00:00:00Z","fingerprint":"54a93b7a0afd6674cac3d348469531c0","solution":{"lines":[{"agents":2,"shifts":[{"start":"2026-12-28T09:00:00Z","end":"2026-12-28T17:00:00Z"},{"start":"2026-12-29T09:00:00Z","end":"2026-12-29T17:00:00Z"},{"start":"2026-12-30T09:00:00Z","end":"2026-12-30T17:00:00Z"},{"start":"2026-12-31T09:00:00Z","end":"2026-12-31T17:00:00Z"},{"start":"2027-01-01T09:00:00Z","end":"2027-01-01T17:00:00Z"}]}],"cost":2.0,"lower_bound":2.0,"saving":null,"notes":[]}}]
\.


--
-- Data for Name: roster_shift; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.roster_shift (team, version, "position", agent_id, starts_at, ends_at, type, skills, breaks) FROM stdin;
claims	1	0	C1	2026-12-28 09:00:00+00	2026-12-28 17:00:00+00	\N	[]	[]
claims	1	1	C3	2026-12-28 09:00:00+00	2026-12-28 17:00:00+00	\N	[]	[]
claims	1	2	C1	2026-12-29 09:00:00+00	2026-12-29 17:00:00+00	\N	[]	[]
claims	1	3	C3	2026-12-29 09:00:00+00	2026-12-29 17:00:00+00	\N	[]	[]
claims	1	4	C1	2026-12-30 09:00:00+00	2026-12-30 17:00:00+00	\N	[]	[]
claims	1	5	C3	2026-12-30 09:00:00+00	2026-12-30 17:00:00+00	\N	[]	[]
claims	1	6	C1	2026-12-31 09:00:00+00	2026-12-31 17:00:00+00	\N	[]	[]
claims	1	7	C3	2026-12-31 09:00:00+00	2026-12-31 17:00:00+00	\N	[]	[]
claims	1	8	C1	2027-01-01 09:00:00+00	2027-01-01 17:00:00+00	\N	[]	[]
claims	1	9	C2	2027-01-01 09:00:00+00	2027-01-01 17:00:00+00	\N	[]	[]
claims	2	0	C1	2026-12-28 09:00:00+00	2026-12-28 17:00:00+00	\N	[]	[]
claims	2	1	C3	2026-12-28 09:00:00+00	2026-12-28 17:00:00+00	\N	[]	[]
claims	2	2	C1	2026-12-29 09:00:00+00	2026-12-29 17:00:00+00	\N	[]	[]
claims	2	3	C3	2026-12-29 09:00:00+00	2026-12-29 17:00:00+00	\N	[]	[]
claims	2	4	C1	2026-12-30 09:00:00+00	2026-12-30 17:00:00+00	\N	[]	[]
claims	2	5	C3	2026-12-30 09:00:00+00	2026-12-30 17:00:00+00	\N	[]	[]
claims	2	6	C1	2026-12-31 09:00:00+00	2026-12-31 17:00:00+00	\N	[]	[]
claims	2	7	C3	2026-12-31 09:00:00+00	2026-12-31 17:00:00+00	\N	[]	[]
claims	2	8	C1	2027-01-01 09:00:00+00	2027-01-01 17:00:00+00	\N	[]	[]
\.


--
-- Data for Name: roster_version; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.roster_version (team, version, based_on, state, source, fingerprint, starts_at, ends_at, created_at) FROM stdin;
claims	1	\N	published	nightly	07c5c4442edc17db1ce43252354c1272	2026-12-28 00:00:00+00	2027-01-04 00:00:00+00	2026-12-20 21:45:44.963982+00
claims	2	1	held	import	\N	2026-12-28 00:00:00+00	2027-01-04 00:00:00+00	2026-12-20 21:45:45.068294+00
\.


--
-- Data for Name: tally; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.tally (team, day, agent_id, leads) FROM stdin;
sales	2026-12-20	S3	2
sales	2026-12-20	007	4
sales	2026-12-20	S4	2
sales	2026-12-20	S2	3
\.


--
-- Data for Name: team; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.team (name, entries, arrivals, settled_for, erased_until) FROM stdin;
claims	0	0	1e9ebbee590f2c2eb4637cfcbb507ec5	\N
sales	12	9	2ed160b9c4a319116665f6638157ef0d	\N
\.


--
-- Data for Name: time_off; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.time_off (agent_id, starts_at, ends_at) FROM stdin;
C2	2026-12-29 00:00:00+00	2026-12-30 00:00:00+00
\.


--
-- Data for Name: token; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.token (name, role, digest, created_at, signed_in_at, revoked_at) FROM stdin;
made-up	viewer	4fcb8a26be0f041a4e20b445b3faf68b70923a136f15d309723cde7b367fd9d4	2026-12-20 21:45:45.128578+00	\N	\N
\.


--
-- Data for Name: token_pass; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.token_pass (digest, token, kind, expires_at) FROM stdin;
a89e4dda94d766e669685c994dc80efa0b79b8a446c7cf7df1665e6b59dcd45b	made-up	link	2026-12-21 21:45:45.132505+00
\.


--
-- Data for Name: volume; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.volume (team, kind, starts_at, source, queue, skill, seconds, contacts, handled, work_seconds) FROM stdin;
claims	history	2026-12-07 09:00:00+00				3600	20	20	6000
claims	history	2026-12-07 10:00:00+00				3600	20	20	6000
claims	history	2026-12-07 11:00:00+00				3600	20	20	6000
claims	history	2026-12-07 12:00:00+00				3600	20	20	6000
claims	history	2026-12-07 13:00:00+00				3600	20	20	6000
claims	history	2026-12-07 14:00:00+00				3600	20	20	6000
claims	history	2026-12-07 15:00:00+00				3600	20	20	6000
claims	history	2026-12-07 16:00:00+00				3600	20	20	6000
claims	history	2026-12-08 09:00:00+00				3600	20	20	6000
claims	history	2026-12-08 10:00:00+00				3600	20	20	6000
claims	history	2026-12-08 11:00:00+00				3600	20	20	6000
claims	history	2026-12-08 12:00:00+00				3600	20	20	6000
claims	history	2026-12-08 13:00:00+00				3600	20	20	6000
claims	history	2026-12-08 14:00:00+00				3600	20	20	6000
claims	history	2026-12-08 15:00:00+00				3600	20	20	6000
claims	history	2026-12-08 16:00:00+00				3600	20	20	6000
claims	history	2026-12-09 09:00:00+00				3600	20	20	6000
claims	history	2026-12-09 10:00:00+00				3600	20	20	6000
claims	history	2026-12-09 11:00:00+00				3600	20	20	6000
claims	history	2026-12-09 12:00:00+00				3600	20	20	6000
claims	history	2026-12-09 13:00:00+00				3600	20	20	6000
claims	history	2026-12-09 14:00:00+00				3600	20	20	6000
claims	history	2026-12-09 15:00:00+00				3600	20	20	6000
claims	history	2026-12-09 16:00:00+00				3600	20	20	6000
claims	history	2026-12-10 09:00:00+00				3600	20	20	6000
claims	history	2026-12-10 10:00:00+00				3600	20	20	6000
claims	history	2026-12-10 11:00:00+00				3600	20	20	6000
claims	history	2026-12-10 12:00:00+00				3600	20	20	6000
claims	history	2026-12-10 13:00:00+00				3600	20	20	6000
claims	history	2026-12-10 14:00:00+00				3600	20	20	6000
claims	history	2026-12-10 15:00:00+00				3600	20	20	6000
claims	history	2026-12-10 16:00:00+00				3600	20	20	6000
claims	history	2026-12-11 09:00:00+00				3600	20	20	6000
claims	history	2026-12-11 10:00:00+00				3600	20	20	6000
claims	history	2026-12-11 11:00:00+00				3600	20	20	6000
claims	history	2026-12-11 12:00:00+00				3600	20	20	6000
claims	history	2026-12-11 13:00:00+00				3600	20	20	6000
claims	history	2026-12-11 14:00:00+00				3600	20	20	6000
claims	history	2026-12-11 15:00:00+00				3600	20	20	6000
claims	history	2026-12-11 16:00:00+00				3600	20	20	6000
claims	history	2026-12-14 09:00:00+00				3600	20	20	6000
claims	history	2026-12-14 10:00:00+00				3600	20	20	6000
claims	history	2026-12-14 11:00:00+00				3600	20	20	6000
claims	history	2026-12-14 12:00:00+00				3600	20	20	6000
claims	history	2026-12-14 13:00:00+00				3600	20	20	6000
claims	history	2026-12-14 14:00:00+00				3600	20	20	6000
claims	history	2026-12-14 15:00:00+00				3600	20	20	6000
claims	history	2026-12-14 16:00:00+00				3600	20	20	6000
claims	history	2026-12-15 09:00:00+00				3600	20	20	6000
claims	history	2026-12-15 10:00:00+00				3600	20	20	6000
claims	history	2026-12-15 11:00:00+00				3600	20	20	6000
claims	history	2026-12-15 12:00:00+00				3600	20	20	6000
claims	history	2026-12-15 13:00:00+00				3600	20	20	6000
claims	history	2026-12-15 14:00:00+00				3600	20	20	6000
claims	history	2026-12-15 15:00:00+00				3600	20	20	6000
claims	history	2026-12-15 16:00:00+00				3600	20	20	6000
claims	history	2026-12-16 09:00:00+00				3600	20	20	6000
claims	history	2026-12-16 10:00:00+00				3600	20	20	6000
claims	history	2026-12-16 11:00:00+00				3600	20	20	6000
claims	history	2026-12-16 12:00:00+00				3600	20	20	6000
claims	history	2026-12-16 13:00:00+00				3600	20	20	6000
claims	history	2026-12-16 14:00:00+00				3600	20	20	6000
claims	history	2026-12-16 15:00:00+00				3600	20	20	6000
claims	history	2026-12-16 16:00:00+00				3600	20	20	6000
claims	history	2026-12-17 09:00:00+00				3600	20	20	6000
claims	history	2026-12-17 10:00:00+00				3600	20	20	6000
claims	history	2026-12-17 11:00:00+00				3600	20	20	6000
claims	history	2026-12-17 12:00:00+00				3600	20	20	6000
claims	history	2026-12-17 13:00:00+00				3600	20	20	6000
claims	history	2026-12-17 14:00:00+00				3600	20	20	6000
claims	history	2026-12-17 15:00:00+00				3600	20	20	6000
claims	history	2026-12-17 16:00:00+00				3600	20	20	6000
claims	history	2026-12-18 09:00:00+00				3600	20	20	6000
claims	history	2026-12-18 10:00:00+00				3600	20	20	6000
claims	history	2026-12-18 11:00:00+00				3600	20	20	6000
claims	history	2026-12-18 12:00:00+00				3600	20	20	6000
claims	history	2026-12-18 13:00:00+00				3600	20	20	6000
claims	history	2026-12-18 14:00:00+00				3600	20	20	6000
claims	history	2026-12-18 15:00:00+00				3600	20	20	6000
claims	history	2026-12-18 16:00:00+00				3600	20	20	6000
claims	forecast	2027-01-01 16:00:00+00				3600	0	0	0
\.


--
-- Data for Name: weekly_window; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.weekly_window (agent_id, kind, start_minute, end_minute) FROM stdin;
C3	available	480	1080
C3	available	1920	2520
C3	available	3360	3960
C3	available	4800	5400
\.


--
-- Data for Name: what_if; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.what_if (number, team, actor, state, started_at, heard_at, scenario, findings) FROM stdin;
1	claims	made-up	done	2026-12-20 21:45:45.153188+00	2026-12-20 21:45:46.980898+00	{"volume_percent":10.0,"handle_time_percent":0.0,"target":null,"shift_lengths":[],"shifts_file":null,"seconds":1.0}	{"stage":"done","stretches":[{"first_day":"2026-12-14","trace":[{"seconds":0.013,"cost":2,"lower_bound":2}]}],"current":null,"result":{"cost":2.0,"lower_bound":2.0,"shifts":10,"hours":80.0,"peak_agents":2},"notes":["the history covers only 12 of the 14 days needed to tell weekdays from holidays, so the forecast is rough"],"error":null}
\.


--
-- Name: change_change_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.change_change_id_seq', 18, true);


--
-- Name: outbox_outbox_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.outbox_outbox_id_seq', 5, true);


--
-- Name: what_if_number_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.what_if_number_seq', 1, true);


--
-- Name: agent agent_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.agent
    ADD CONSTRAINT agent_pkey PRIMARY KEY (agent_id);


--
-- Name: alembic_version alembic_version_pkc; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.alembic_version
    ADD CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num);


--
-- Name: change change_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.change
    ADD CONSTRAINT change_pkey PRIMARY KEY (change_id);


--
-- Name: contract contract_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.contract
    ADD CONSTRAINT contract_pkey PRIMARY KEY (agent_id);


--
-- Name: customer customer_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.customer
    ADD CONSTRAINT customer_pkey PRIMARY KEY (team, key);


--
-- Name: entry entry_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.entry
    ADD CONSTRAINT entry_pkey PRIMARY KEY (team, number);


--
-- Name: lead lead_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.lead
    ADD CONSTRAINT lead_pkey PRIMARY KEY (team, lead_id);


--
-- Name: member member_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.member
    ADD CONSTRAINT member_pkey PRIMARY KEY (team, agent_id);


--
-- Name: nightly_run nightly_run_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.nightly_run
    ADD CONSTRAINT nightly_run_pkey PRIMARY KEY (team, number);


--
-- Name: outbox outbox_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.outbox
    ADD CONSTRAINT outbox_pkey PRIMARY KEY (outbox_id);


--
-- Name: pin pin_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.pin
    ADD CONSTRAINT pin_pkey PRIMARY KEY (agent_id, starts_at);


--
-- Name: pool pool_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.pool
    ADD CONSTRAINT pool_pkey PRIMARY KEY (pool);


--
-- Name: queue queue_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.queue
    ADD CONSTRAINT queue_pkey PRIMARY KEY (team, queue);


--
-- Name: roster roster_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.roster
    ADD CONSTRAINT roster_pkey PRIMARY KEY (team);


--
-- Name: roster_plan roster_plan_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.roster_plan
    ADD CONSTRAINT roster_plan_pkey PRIMARY KEY (team, version);


--
-- Name: roster_shift roster_shift_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.roster_shift
    ADD CONSTRAINT roster_shift_pkey PRIMARY KEY (team, version, "position");


--
-- Name: roster_version roster_version_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.roster_version
    ADD CONSTRAINT roster_version_pkey PRIMARY KEY (team, version);


--
-- Name: tally tally_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.tally
    ADD CONSTRAINT tally_pkey PRIMARY KEY (team, day, agent_id);


--
-- Name: team team_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.team
    ADD CONSTRAINT team_pkey PRIMARY KEY (name);


--
-- Name: time_off time_off_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.time_off
    ADD CONSTRAINT time_off_pkey PRIMARY KEY (agent_id, starts_at);


--
-- Name: token token_digest_key; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.token
    ADD CONSTRAINT token_digest_key UNIQUE (digest);


--
-- Name: token_pass token_pass_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.token_pass
    ADD CONSTRAINT token_pass_pkey PRIMARY KEY (digest);


--
-- Name: token token_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.token
    ADD CONSTRAINT token_pkey PRIMARY KEY (name);


--
-- Name: volume volume_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.volume
    ADD CONSTRAINT volume_pkey PRIMARY KEY (team, kind, starts_at, source, queue, skill);


--
-- Name: weekly_window weekly_window_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.weekly_window
    ADD CONSTRAINT weekly_window_pkey PRIMARY KEY (agent_id, kind, start_minute, end_minute);


--
-- Name: what_if what_if_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.what_if
    ADD CONSTRAINT what_if_pkey PRIMARY KEY (number);


--
-- Name: lead_accept_idx; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX lead_accept_idx ON public.lead USING btree (team, accept_by) WHERE (accept_by IS NOT NULL);


--
-- Name: lead_arrival_idx; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX lead_arrival_idx ON public.lead USING btree (team, arrived_at) WHERE (arrived_at IS NOT NULL);


--
-- Name: lead_parked_idx; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX lead_parked_idx ON public.lead USING btree (team, queue, parked_at) WHERE (queue IS NOT NULL);


--
-- Name: lead_queue_idx; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX lead_queue_idx ON public.lead USING btree (team, queue, rank, "position") WHERE (queue IS NOT NULL);


--
-- Name: nightly_run_outcome_idx; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX nightly_run_outcome_idx ON public.nightly_run USING btree (team, outcome, number);


--
-- Name: roster_shift_start_idx; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX roster_shift_start_idx ON public.roster_shift USING btree (team, version, starts_at);


--
-- Name: time_off_ends_at_idx; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX time_off_ends_at_idx ON public.time_off USING btree (ends_at);


--
-- Name: agent agent_home_team_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.agent
    ADD CONSTRAINT agent_home_team_fkey FOREIGN KEY (home_team) REFERENCES public.team(name);


--
-- Name: member member_agent_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.member
    ADD CONSTRAINT member_agent_id_fkey FOREIGN KEY (agent_id) REFERENCES public.agent(agent_id);


--
-- Name: member member_team_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.member
    ADD CONSTRAINT member_team_fkey FOREIGN KEY (team) REFERENCES public.team(name);


--
-- Name: roster_shift roster_shift_team_version_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.roster_shift
    ADD CONSTRAINT roster_shift_team_version_fkey FOREIGN KEY (team, version) REFERENCES public.roster_version(team, version);


--
-- Name: roster roster_team_version_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.roster
    ADD CONSTRAINT roster_team_version_fkey FOREIGN KEY (team, version) REFERENCES public.roster_version(team, version);


--
-- Name: token_pass token_pass_token_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.token_pass
    ADD CONSTRAINT token_pass_token_fkey FOREIGN KEY (token) REFERENCES public.token(name);


--
-- PostgreSQL database dump complete
--

\unrestrict OeF27i0dsn1XD9OJJrLhat1n6oJTUUKpOy6wHfqOUWHailOyDGobbTckbQMhqUx

