BEGIN TRANSACTION;
CREATE TABLE agent (
	agent_id VARCHAR NOT NULL, 
	name VARCHAR NOT NULL, 
	skills JSON NOT NULL, 
	home_team VARCHAR NOT NULL, 
	CONSTRAINT agent_pkey PRIMARY KEY (agent_id), 
	CONSTRAINT agent_home_team_fkey FOREIGN KEY(home_team) REFERENCES team (name)
);
INSERT INTO "agent" VALUES('007','Agent 007','["french","welsh"]','sales');
INSERT INTO "agent" VALUES('C1','','[]','claims');
INSERT INTO "agent" VALUES('C2','','[]','claims');
INSERT INTO "agent" VALUES('C3','','[]','claims');
INSERT INTO "agent" VALUES('S2','=1+1, ''é'' 😀','["french"]','sales');
INSERT INTO "agent" VALUES('S3','','[]','sales');
INSERT INTO "agent" VALUES('S4','','[]','sales');
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0004');
CREATE TABLE change (
	change_id INTEGER NOT NULL, 
	at DATETIME NOT NULL, 
	actor VARCHAR NOT NULL, 
	team VARCHAR NOT NULL, 
	action VARCHAR NOT NULL, 
	subject VARCHAR NOT NULL, 
	details JSON NOT NULL, 
	CONSTRAINT change_pkey PRIMARY KEY (change_id)
);
INSERT INTO "change" VALUES(1,'2026-12-20 21:45:36.901953','supervisor','sales','change agent','007','{"name":["","Agent 007"],"skills":[[],["french","welsh"]],"weight":[1.0,1.5],"joined":[false,true]}');
INSERT INTO "change" VALUES(2,'2026-12-20 21:45:36.901953','supervisor','sales','change agent','S2','{"name":["","=1+1, ''é'' 😀"],"skills":[[],["french"]],"daily_cap":[null,3],"joined":[false,true]}');
INSERT INTO "change" VALUES(3,'2026-12-20 21:45:36.901953','supervisor','sales','change agent','S3','{"weight":[1.0,0.5],"joined":[false,true]}');
INSERT INTO "change" VALUES(4,'2026-12-20 21:45:36.901953','supervisor','sales','change agent','S4','{"joined":[false,true]}');
INSERT INTO "change" VALUES(5,'2026-12-20 21:45:36.901953','supervisor','claims','change agent','C1','{"joined":[false,true]}');
INSERT INTO "change" VALUES(6,'2026-12-20 21:45:36.901953','supervisor','claims','change agent','C2','{"joined":[false,true]}');
INSERT INTO "change" VALUES(7,'2026-12-20 21:45:36.901953','supervisor','claims','change agent','C3','{"joined":[false,true]}');
INSERT INTO "change" VALUES(8,'2026-12-20 21:45:37.387970','supervisor','sales','reassign lead','L5','{"from":"S2","to":null,"reason":"reassigned"}');
INSERT INTO "change" VALUES(9,'2026-12-20 21:45:37.584180','supervisor','sales','erase customer','','{"leads":1}');
INSERT INTO "change" VALUES(10,'2026-12-20 21:45:37.657875','supervisor','sales','adjust ledger','S3','{"leads":0.5,"reason":"training"}');
INSERT INTO "change" VALUES(11,'2026-12-20 21:45:37.731294','supervisor','sales','change agent','S4','{"active":[true,false],"left_at":[null,"2026-12-20T21:45:37.731294Z"]}');
INSERT INTO "change" VALUES(12,'2026-12-20 21:45:38.120269','supervisor','claims','contract set','C2','{"before":{},"after":{"max_hours":24.0}}');
INSERT INTO "change" VALUES(13,'2026-12-20 21:45:38.189066','supervisor','claims','availability set','C3','{"kind":"available","hours":[["mon","08:00","18:00"],["tue","08:00","18:00"],["wed","08:00","18:00"],["thu","08:00","18:00"]]}');
INSERT INTO "change" VALUES(14,'2026-12-20 21:45:38.253322','supervisor','claims','time off added','C2','{"periods":[["2026-12-29T00:00:00Z","2026-12-30T00:00:00Z"]]}');
INSERT INTO "change" VALUES(15,'2026-12-20 21:45:38.314105','supervisor','claims','shift pinned','C1','{"start":"2026-12-28T09:00:00Z","end":"2026-12-28T17:00:00Z"}');
INSERT INTO "change" VALUES(16,'2026-12-20 21:45:40.221357','nightly','claims','roster published','version 1','{}');
INSERT INTO "change" VALUES(17,'2026-12-20 21:45:40.317181','supervisor','claims','roster held','version 2','{}');
INSERT INTO "change" VALUES(18,'2026-12-20 21:45:40.385728','supervisor','','token created','made-up','{"role":"viewer"}');
CREATE TABLE contract (
	agent_id VARCHAR NOT NULL, 
	min_hours DOUBLE, 
	max_hours DOUBLE, 
	max_days INTEGER, 
	max_consecutive_days INTEGER, 
	min_rest_hours DOUBLE, 
	CONSTRAINT contract_pkey PRIMARY KEY (agent_id)
);
INSERT INTO "contract" VALUES('C2',NULL,24.0,NULL,NULL,NULL);
CREATE TABLE customer (
	team VARCHAR NOT NULL, 
	"key" VARCHAR NOT NULL, 
	identity VARCHAR, 
	agent_id VARCHAR NOT NULL, 
	seen_at DATETIME NOT NULL, 
	CONSTRAINT customer_pkey PRIMARY KEY (team, "key")
);
INSERT INTO "customer" VALUES('sales','e5fc67ec34196b52980d3a020','cf45e8cdcc63e770438f4cbb0','S3','2026-12-20 21:45:37.007439');
INSERT INTO "customer" VALUES('sales','c953339269d71b543eb108fd8','c953339269d71b543eb108fd8','007','2026-12-20 21:45:37.007439');
INSERT INTO "customer" VALUES('sales','cf45e8cdcc63e770438f4cbb0','cf45e8cdcc63e770438f4cbb0','S3','2026-12-20 21:45:37.091782');
CREATE TABLE entry (
	team VARCHAR NOT NULL, 
	number BIGINT NOT NULL, 
	at DATETIME NOT NULL, 
	day DATE NOT NULL, 
	kind VARCHAR NOT NULL, 
	pool VARCHAR, 
	lead_team VARCHAR NOT NULL, 
	lead_ids JSON NOT NULL, 
	agent_ids JSON NOT NULL, 
	rooms JSON NOT NULL, 
	adjustments JSON NOT NULL, 
	reason VARCHAR NOT NULL, 
	opening JSON, 
	CONSTRAINT entry_pkey PRIMARY KEY (team, number)
);
INSERT INTO "entry" VALUES('sales',1,'2026-12-20 21:45:37.007439','2026-12-20','shared','ce3ade84a015f73d2ba64f15b0a2e8df','sales','["L2"]','["007"]','{}','{}','','{}');
INSERT INTO "entry" VALUES('sales',2,'2026-12-20 21:45:37.007439','2026-12-20','shared','df89777ee5249316a7e8b69c3aef8356','sales','["L1","L3","L4","L5","L6"]','["S3","S4","S2","S2","007"]','{"S2":3}','{}','',NULL);
INSERT INTO "entry" VALUES('sales',3,'2026-12-20 21:45:37.091782','2026-12-20','returning','df89777ee5249316a7e8b69c3aef8356','sales','["returns"]','["S3"]','{}','{}','',NULL);
INSERT INTO "entry" VALUES('sales',4,'2026-12-20 21:45:37.091782','2026-12-20','shared','df89777ee5249316a7e8b69c3aef8356','sales','["L8"]','["007"]','{}','{}','',NULL);
INSERT INTO "entry" VALUES('sales',5,'2026-12-20 21:45:37.235474','2026-12-20','credited','df89777ee5249316a7e8b69c3aef8356','sales','["L3"]','["S4"]','{}','{}','wrong_skill',NULL);
INSERT INTO "entry" VALUES('sales',6,'2026-12-20 21:45:37.235474','2026-12-20','shared','4ce196cc29337fa207f113408d4ade30','sales','["L3"]','["007"]','{}','{}','',NULL);
INSERT INTO "entry" VALUES('sales',7,'2026-12-20 21:45:37.387970','2026-12-20','credited','df89777ee5249316a7e8b69c3aef8356','sales','["L5"]','["S2"]','{}','{}','reassigned',NULL);
INSERT INTO "entry" VALUES('sales',8,'2026-12-20 21:45:37.387970','2026-12-20','shared','bde4848db5c43fc1c14ae88ac7bfb4c4','sales','["L5"]','["S4"]','{}','{}','',NULL);
INSERT INTO "entry" VALUES('sales',9,'2026-12-20 21:45:37.657875','2026-12-20','adjusted',NULL,'sales','[]','[]','{}','{"S3":-500000000,"007":214285714,"S2":142857143,"S4":142857143}','training',NULL);
INSERT INTO "entry" VALUES('sales',10,'2026-12-20 21:45:37.731294','2026-12-20','withdrawn',NULL,'sales','["L5"]','["S4"]','{}','{}','left',NULL);
INSERT INTO "entry" VALUES('sales',11,'2026-12-20 21:45:37.731294','2026-12-20','adjusted',NULL,'sales','[]','[]','{}','{"S4":440476190,"007":-220238095,"S2":-146825397,"S3":-73412698}','left',NULL);
INSERT INTO "entry" VALUES('sales',12,'2026-12-20 21:45:37.731294','2026-12-20','shared','5892b06962dbe18bdbd0ef49ce7bf4e3','sales','["L5"]','["S2"]','{"S2":1}','{}','',NULL);
CREATE TABLE lead (
	team VARCHAR NOT NULL, 
	lead_id VARCHAR NOT NULL, 
	batch_id VARCHAR NOT NULL, 
	position BIGINT NOT NULL, 
	arrived_at DATETIME NOT NULL, 
	skills JSON NOT NULL, 
	rank INTEGER NOT NULL, 
	attributes VARCHAR, 
	customer_keys VARCHAR NOT NULL, 
	status VARCHAR NOT NULL, 
	agent_id VARCHAR, 
	queue VARCHAR, 
	parked_at DATETIME, 
	accept_by DATETIME, 
	sequence INTEGER NOT NULL, 
	declined_by JSON NOT NULL, 
	steps JSON NOT NULL, 
	CONSTRAINT lead_pkey PRIMARY KEY (team, lead_id), 
	CONSTRAINT lead_owner_check CHECK (status IN ('invalid', 'closed') OR (status = 'parked') = (agent_id IS NULL)), 
	CONSTRAINT lead_queue_check CHECK ((status = 'parked') = (queue IS NOT NULL))
);
INSERT INTO "lead" VALUES('sales','L1','file-016075d77c9b',1,'2026-12-20 21:45:37.007439','[]',0,'{"email":"one@example.com","note":"back\\slash","customer_id":"K1"}','cf45e8cdcc63e770438f4cbb0 e5fc67ec34196b52980d3a020','assigned','S3',NULL,NULL,NULL,1,'[]','[["sales",2,"S3"]]');
INSERT INTO "lead" VALUES('sales','L2','file-016075d77c9b',2,'2026-12-20 21:45:37.007439','["french"]',0,'{"note":"two\nlines","customer_id":"K2"}','c953339269d71b543eb108fd8','accepted','007',NULL,NULL,NULL,1,'[]','[["sales",1,"007"]]');
INSERT INTO "lead" VALUES('sales','L3','file-016075d77c9b',3,'2026-12-20 21:45:37.007439','[]',0,NULL,'','assigned','007',NULL,NULL,NULL,2,'["S4"]','[["sales",2,"S4"],["sales",5,"S4"],["sales",6,"007"]]');
INSERT INTO "lead" VALUES('sales','L4','file-016075d77c9b',4,'2026-12-20 21:45:37.007439','[]',0,NULL,'','closed','S2',NULL,NULL,NULL,1,'[]','[["sales",2,"S2"]]');
INSERT INTO "lead" VALUES('sales','L5','file-016075d77c9b',5,'2026-12-20 21:45:37.007439','[]',0,NULL,'','assigned','S2',NULL,NULL,NULL,3,'[]','[["sales",2,"S2"],["sales",7,"S2"],["sales",8,"S4"],["sales",10,"S4"],["sales",12,"S2"]]');
INSERT INTO "lead" VALUES('sales','L6','file-016075d77c9b',6,'2026-12-20 21:45:37.007439','[]',0,NULL,'','assigned','007',NULL,NULL,NULL,1,'[]','[["sales",2,"007"]]');
INSERT INTO "lead" VALUES('sales','waits','file-016075d77c9b',7,'2026-12-20 21:45:37.007439','["klingon"]',0,NULL,'','parked',NULL,'f5d3382d9bf64c059406e2c1','2026-12-20 21:45:37.007439',NULL,0,'[]','[]');
INSERT INTO "lead" VALUES('sales','returns','file-cbd7f264d69b',8,'2026-12-20 21:45:37.091782','[]',0,'{"customer_id":"K1"}','cf45e8cdcc63e770438f4cbb0','assigned','S3',NULL,NULL,NULL,1,'[]','[["sales",3,"S3"]]');
INSERT INTO "lead" VALUES('sales','L8','file-cbd7f264d69b',9,'2026-12-20 21:45:37.091782','[]',0,NULL,'','assigned','007',NULL,NULL,NULL,1,'[]','[["sales",4,"007"]]');
CREATE TABLE member (
	team VARCHAR NOT NULL, 
	agent_id VARCHAR NOT NULL, 
	weight DOUBLE NOT NULL, 
	active BOOLEAN NOT NULL, 
	daily_cap INTEGER, 
	open_cap INTEGER, 
	left_at DATETIME, 
	changed_at DATETIME, 
	assigned BIGINT NOT NULL, 
	error BIGINT NOT NULL, 
	open_leads BIGINT NOT NULL, 
	CONSTRAINT member_pkey PRIMARY KEY (team, agent_id), 
	CONSTRAINT member_team_fkey FOREIGN KEY(team) REFERENCES team (name), 
	CONSTRAINT member_agent_id_fkey FOREIGN KEY(agent_id) REFERENCES agent (agent_id), 
	CONSTRAINT member_weight_check CHECK (weight >= 0), 
	CONSTRAINT member_leaver_check CHECK (left_at IS NULL OR NOT active)
);
INSERT INTO "member" VALUES('claims','C1',1.0,1,NULL,NULL,NULL,NULL,0,0,0);
INSERT INTO "member" VALUES('claims','C2',1.0,1,NULL,NULL,NULL,NULL,0,0,0);
INSERT INTO "member" VALUES('claims','C3',1.0,1,NULL,NULL,NULL,NULL,0,0,0);
INSERT INTO "member" VALUES('sales','007',1.5,1,NULL,NULL,NULL,NULL,4,-221428571,4);
INSERT INTO "member" VALUES('sales','S2',1.0,1,3,NULL,NULL,NULL,2,0,1);
INSERT INTO "member" VALUES('sales','S3',0.5,1,NULL,NULL,NULL,NULL,2,221428571,2);
INSERT INTO "member" VALUES('sales','S4',1.0,0,NULL,NULL,'2026-12-20 21:45:37.731294',NULL,1,0,0);
CREATE TABLE nightly_run (
	team VARCHAR NOT NULL, 
	number INTEGER NOT NULL, 
	job VARCHAR NOT NULL, 
	today DATE NOT NULL, 
	outcome VARCHAR NOT NULL, 
	error VARCHAR, 
	started_at DATETIME NOT NULL, 
	finished_at DATETIME, 
	settings JSON NOT NULL, 
	fingerprint VARCHAR, 
	cost DOUBLE, 
	lower_bound DOUBLE, 
	open_shifts INTEGER, 
	version INTEGER, 
	report JSON, 
	CONSTRAINT nightly_run_pkey PRIMARY KEY (team, number)
);
INSERT INTO "nightly_run" VALUES('claims',1,'staffing','2026-12-28','published',NULL,'2026-12-20 21:45:40.110440','2026-12-20 21:45:40.225758','{"zone":"Europe/London","forecast":{"aht":"3m"},"nightly":{"planner":"staffing","weeks":1,"frozen_days":3,"hold":false,"interval":"1h","opening_hours":null,"time_limit":"2m","naming_time_limit":"2m","stability":0.05,"seed":0,"weekend":["sat","sun"],"contract":{"min_hours":0.0,"max_hours":48.0,"max_days":5,"max_consecutive_days":6,"min_rest_hours":11.0},"staffing":{"tat":"1h","tat_clock":"clock","opening_hours":null,"shift":"8h","shifts":null,"workdays":5,"split_days_off":false,"shrinkage":0.0,"max_occupancy":1.0,"max_agents":null,"max_change":null,"opening_agents":null,"best_effort":false},"sizing":{"profiles":null,"base_cost":0.9,"premium":0.1,"premium_by_skill":{},"max_skills":null,"limits":{},"answer_within":"20s","answer_within_by_skill":{},"target":"none","target_by_skill":{},"shifts":null,"work":{"workdays":null,"split_days_off":false,"min_rest":"11h","cyclic":false}},"roster":{"workdays":null,"split_days_off":false,"min_rest":"11h","cyclic":false,"shifts":null,"start_spread":"0s","step":null,"target":"80/20","overall_target":"none","max_abandonment":null,"max_overall_abandonment":null,"grade_table":null,"grade":null,"grade_window":null,"peak":[],"peak_target":"none","peak_grade":null,"shrinkage":0.0,"max_occupancy":null,"best_effort":false,"patience":null,"balking":0.0,"balk_after":"0s","handle_time_cv":null,"forecast_error":0.0,"absence":0.0,"priority":{},"overflow_after":"0s","simulator":"auto"}}}','07c5c4442edc17db1ce43252354c1272',2.0,2.0,0,1,'{"team":"claims","job":"staffing","today":"2026-12-28","outcome":"published","version":1,"last_day":"2027-01-03","fingerprint":"07c5c4442edc17db1ce43252354c1272","cost":2.0,"lower_bound":2.0,"saving":null,"saving_over":"","seconds":0.12,"shifts":10,"open_shifts":0,"previous_shifts":0,"kept_shifts":0,"gaps":[],"short_weeks":[],"notes":["the history covers only 12 of the 14 days needed to tell weekdays from holidays, so the forecast is rough","the planner''s own forecast covers 1 of 168 intervals; the rest are ours"],"coverage":{"times":["2026-12-28T00:00:00Z","2026-12-28T01:00:00Z","2026-12-28T02:00:00Z","2026-12-28T03:00:00Z","2026-12-28T04:00:00Z","2026-12-28T05:00:00Z","2026-12-28T06:00:00Z","2026-12-28T07:00:00Z","2026-12-28T08:00:00Z","2026-12-28T09:00:00Z","2026-12-28T10:00:00Z","2026-12-28T11:00:00Z","2026-12-28T12:00:00Z","2026-12-28T13:00:00Z","2026-12-28T14:00:00Z","2026-12-28T15:00:00Z","2026-12-28T16:00:00Z","2026-12-28T17:00:00Z","2026-12-28T18:00:00Z","2026-12-28T19:00:00Z","2026-12-28T20:00:00Z","2026-12-28T21:00:00Z","2026-12-28T22:00:00Z","2026-12-28T23:00:00Z","2026-12-29T00:00:00Z","2026-12-29T01:00:00Z","2026-12-29T02:00:00Z","2026-12-29T03:00:00Z","2026-12-29T04:00:00Z","2026-12-29T05:00:00Z","2026-12-29T06:00:00Z","2026-12-29T07:00:00Z","2026-12-29T08:00:00Z","2026-12-29T09:00:00Z","2026-12-29T10:00:00Z","2026-12-29T11:00:00Z","2026-12-29T12:00:00Z","2026-12-29T13:00:00Z","2026-12-29T14:00:00Z","2026-12-29T15:00:00Z","2026-12-29T16:00:00Z","2026-12-29T17:00:00Z","2026-12-29T18:00:00Z","2026-12-29T19:00:00Z","2026-12-29T20:00:00Z","2026-12-29T21:00:00Z","2026-12-29T22:00:00Z","2026-12-29T23:00:00Z","2026-12-30T00:00:00Z","2026-12-30T01:00:00Z","2026-12-30T02:00:00Z","2026-12-30T03:00:00Z","2026-12-30T04:00:00Z","2026-12-30T05:00:00Z","2026-12-30T06:00:00Z","2026-12-30T07:00:00Z","2026-12-30T08:00:00Z","2026-12-30T09:00:00Z","2026-12-30T10:00:00Z","2026-12-30T11:00:00Z","2026-12-30T12:00:00Z","2026-12-30T13:00:00Z","2026-12-30T14:00:00Z","2026-12-30T15:00:00Z","2026-12-30T16:00:00Z","2026-12-30T17:00:00Z","2026-12-30T18:00:00Z","2026-12-30T19:00:00Z","2026-12-30T20:00:00Z","2026-12-30T21:00:00Z","2026-12-30T22:00:00Z","2026-12-30T23:00:00Z","2026-12-31T00:00:00Z","2026-12-31T01:00:00Z","2026-12-31T02:00:00Z","2026-12-31T03:00:00Z","2026-12-31T04:00:00Z","2026-12-31T05:00:00Z","2026-12-31T06:00:00Z","2026-12-31T07:00:00Z","2026-12-31T08:00:00Z","2026-12-31T09:00:00Z","2026-12-31T10:00:00Z","2026-12-31T11:00:00Z","2026-12-31T12:00:00Z","2026-12-31T13:00:00Z","2026-12-31T14:00:00Z","2026-12-31T15:00:00Z","2026-12-31T16:00:00Z","2026-12-31T17:00:00Z","2026-12-31T18:00:00Z","2026-12-31T19:00:00Z","2026-12-31T20:00:00Z","2026-12-31T21:00:00Z","2026-12-31T22:00:00Z","2026-12-31T23:00:00Z","2027-01-01T00:00:00Z","2027-01-01T01:00:00Z","2027-01-01T02:00:00Z","2027-01-01T03:00:00Z","2027-01-01T04:00:00Z","2027-01-01T05:00:00Z","2027-01-01T06:00:00Z","2027-01-01T07:00:00Z","2027-01-01T08:00:00Z","2027-01-01T09:00:00Z","2027-01-01T10:00:00Z","2027-01-01T11:00:00Z","2027-01-01T12:00:00Z","2027-01-01T13:00:00Z","2027-01-01T14:00:00Z","2027-01-01T15:00:00Z","2027-01-01T16:00:00Z","2027-01-01T17:00:00Z","2027-01-01T18:00:00Z","2027-01-01T19:00:00Z","2027-01-01T20:00:00Z","2027-01-01T21:00:00Z","2027-01-01T22:00:00Z","2027-01-01T23:00:00Z","2027-01-02T00:00:00Z","2027-01-02T01:00:00Z","2027-01-02T02:00:00Z","2027-01-02T03:00:00Z","2027-01-02T04:00:00Z","2027-01-02T05:00:00Z","2027-01-02T06:00:00Z","2027-01-02T07:00:00Z","2027-01-02T08:00:00Z","2027-01-02T09:00:00Z","2027-01-02T10:00:00Z","2027-01-02T11:00:00Z","2027-01-02T12:00:00Z","2027-01-02T13:00:00Z","2027-01-02T14:00:00Z","2027-01-02T15:00:00Z","2027-01-02T16:00:00Z","2027-01-02T17:00:00Z","2027-01-02T18:00:00Z","2027-01-02T19:00:00Z","2027-01-02T20:00:00Z","2027-01-02T21:00:00Z","2027-01-02T22:00:00Z","2027-01-02T23:00:00Z","2027-01-03T00:00:00Z","2027-01-03T01:00:00Z","2027-01-03T02:00:00Z","2027-01-03T03:00:00Z","2027-01-03T04:00:00Z","2027-01-03T05:00:00Z","2027-01-03T06:00:00Z","2027-01-03T07:00:00Z","2027-01-03T08:00:00Z","2027-01-03T09:00:00Z","2027-01-03T10:00:00Z","2027-01-03T11:00:00Z","2027-01-03T12:00:00Z","2027-01-03T13:00:00Z","2027-01-03T14:00:00Z","2027-01-03T15:00:00Z","2027-01-03T16:00:00Z","2027-01-03T17:00:00Z","2027-01-03T18:00:00Z","2027-01-03T19:00:00Z","2027-01-03T20:00:00Z","2027-01-03T21:00:00Z","2027-01-03T22:00:00Z","2027-01-03T23:00:00Z"],"load":[0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,1.67,1.67,1.67,1.67,1.67,1.67,1.67,1.67,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,1.67,1.67,1.67,1.67,1.67,1.67,1.67,1.67,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,1.67,1.67,1.67,1.67,1.67,1.67,1.67,1.67,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,1.67,1.67,1.67,1.67,1.67,1.67,1.67,1.67,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,1.67,1.67,1.67,1.67,1.67,1.67,1.67,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0],"named":[0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,2.0,2.0,2.0,2.0,2.0,2.0,2.0,2.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,2.0,2.0,2.0,2.0,2.0,2.0,2.0,2.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,2.0,2.0,2.0,2.0,2.0,2.0,2.0,2.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,2.0,2.0,2.0,2.0,2.0,2.0,2.0,2.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,2.0,2.0,2.0,2.0,2.0,2.0,2.0,2.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0],"open":[0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0]},"gap":0.0}');
CREATE TABLE outbox (
	outbox_id INTEGER NOT NULL, 
	created_at DATETIME NOT NULL, 
	size INTEGER NOT NULL, 
	events VARCHAR NOT NULL, 
	CONSTRAINT outbox_pkey PRIMARY KEY (outbox_id)
);
INSERT INTO "outbox" VALUES(1,'2026-12-20 21:45:37.007439',6,'L2
{"event_id":"2aa33950-97b4-4109-b803-711b00000000","batch_id":"file-016075d77c9b","team":"sales","lead_id":"L2","agent_id":"007","assigned_at":"2026-12-20T21:45:37.007439Z","sequence":1,"route":"shared","previous_agent_id":null}
L1
{"event_id":"2aa33950-97b4-4109-b803-711b00000001","batch_id":"file-016075d77c9b","team":"sales","lead_id":"L1","agent_id":"S3","assigned_at":"2026-12-20T21:45:37.007439Z","sequence":1,"route":"shared","previous_agent_id":null}
L3
{"event_id":"2aa33950-97b4-4109-b803-711b00000002","batch_id":"file-016075d77c9b","team":"sales","lead_id":"L3","agent_id":"S4","assigned_at":"2026-12-20T21:45:37.007439Z","sequence":1,"route":"shared","previous_agent_id":null}
L4
{"event_id":"2aa33950-97b4-4109-b803-711b00000003","batch_id":"file-016075d77c9b","team":"sales","lead_id":"L4","agent_id":"S2","assigned_at":"2026-12-20T21:45:37.007439Z","sequence":1,"route":"shared","previous_agent_id":null}
L5
{"event_id":"2aa33950-97b4-4109-b803-711b00000004","batch_id":"file-016075d77c9b","team":"sales","lead_id":"L5","agent_id":"S2","assigned_at":"2026-12-20T21:45:37.007439Z","sequence":1,"route":"shared","previous_agent_id":null}
L6
{"event_id":"2aa33950-97b4-4109-b803-711b00000005","batch_id":"file-016075d77c9b","team":"sales","lead_id":"L6","agent_id":"007","assigned_at":"2026-12-20T21:45:37.007439Z","sequence":1,"route":"shared","previous_agent_id":null}');
INSERT INTO "outbox" VALUES(2,'2026-12-20 21:45:37.091782',2,'returns
{"event_id":"aed80724-dfdc-43a8-b2a5-df7e00000000","batch_id":"file-cbd7f264d69b","team":"sales","lead_id":"returns","agent_id":"S3","assigned_at":"2026-12-20T21:45:37.091782Z","sequence":1,"route":"returning","previous_agent_id":null}
L8
{"event_id":"aed80724-dfdc-43a8-b2a5-df7e00000001","batch_id":"file-cbd7f264d69b","team":"sales","lead_id":"L8","agent_id":"007","assigned_at":"2026-12-20T21:45:37.091782Z","sequence":1,"route":"shared","previous_agent_id":null}');
INSERT INTO "outbox" VALUES(3,'2026-12-20 21:45:37.235474',1,'L3
{"event_id":"b762bfb4-e16f-42a0-b8ae-734800000000","batch_id":"file-016075d77c9b","team":"sales","lead_id":"L3","agent_id":"007","assigned_at":"2026-12-20T21:45:37.235474Z","sequence":2,"route":"shared","previous_agent_id":"S4"}');
INSERT INTO "outbox" VALUES(4,'2026-12-20 21:45:37.387970',1,'L5
{"event_id":"a3f9080f-b2fa-4997-8432-319d00000000","batch_id":"file-016075d77c9b","team":"sales","lead_id":"L5","agent_id":"S4","assigned_at":"2026-12-20T21:45:37.387970Z","sequence":2,"route":"shared","previous_agent_id":"S2"}');
INSERT INTO "outbox" VALUES(5,'2026-12-20 21:45:37.731294',1,'L5
{"event_id":"85474da9-5151-4f9c-8a75-684b00000000","batch_id":"file-016075d77c9b","team":"sales","lead_id":"L5","agent_id":"S2","assigned_at":"2026-12-20T21:45:37.731294Z","sequence":3,"route":"shared","previous_agent_id":"S4"}');
CREATE TABLE pin (
	agent_id VARCHAR NOT NULL, 
	starts_at DATETIME NOT NULL, 
	ends_at DATETIME NOT NULL, 
	CONSTRAINT pin_pkey PRIMARY KEY (agent_id, starts_at)
);
INSERT INTO "pin" VALUES('C1','2026-12-28 09:00:00.000000','2026-12-28 17:00:00.000000');
CREATE TABLE pool (
	pool VARCHAR NOT NULL, 
	weights JSON NOT NULL, 
	left_out JSON NOT NULL, 
	CONSTRAINT pool_pkey PRIMARY KEY (pool)
);
INSERT INTO "pool" VALUES('ce3ade84a015f73d2ba64f15b0a2e8df','{"007":1.5,"S2":1.0}','{"S3":"without the skills","S4":"without the skills"}');
INSERT INTO "pool" VALUES('df89777ee5249316a7e8b69c3aef8356','{"007":1.5,"S2":1.0,"S3":0.5,"S4":1.0}','{}');
INSERT INTO "pool" VALUES('4ce196cc29337fa207f113408d4ade30','{"007":1.5,"S2":1.0,"S3":0.5}','{"S4":"passed over after having had it"}');
INSERT INTO "pool" VALUES('bde4848db5c43fc1c14ae88ac7bfb4c4','{"007":1.5,"S3":0.5,"S4":1.0}','{"S2":"passed over after having had it"}');
INSERT INTO "pool" VALUES('5892b06962dbe18bdbd0ef49ce7bf4e3','{"007":1.5,"S2":1.0,"S3":0.5}','{}');
CREATE TABLE queue (
	team VARCHAR NOT NULL, 
	queue VARCHAR NOT NULL, 
	need JSON NOT NULL, 
	CONSTRAINT queue_pkey PRIMARY KEY (team, queue)
);
INSERT INTO "queue" VALUES('sales','f5d3382d9bf64c059406e2c1','[["klingon"],[],null]');
CREATE TABLE roster (
	team VARCHAR NOT NULL, 
	version INTEGER NOT NULL, 
	starts_at DATETIME NOT NULL, 
	ends_at DATETIME NOT NULL, 
	published_at DATETIME NOT NULL, 
	CONSTRAINT roster_pkey PRIMARY KEY (team), 
	CONSTRAINT roster_team_version_fkey FOREIGN KEY(team, version) REFERENCES roster_version (team, version)
);
INSERT INTO "roster" VALUES('claims',1,'2026-12-28 00:00:00.000000','2027-01-04 00:00:00.000000','2026-12-20 21:45:40.219681');
CREATE TABLE roster_plan (
	team VARCHAR NOT NULL, 
	version INTEGER NOT NULL, 
	parts JSON NOT NULL, 
	CONSTRAINT roster_plan_pkey PRIMARY KEY (team, version)
);
INSERT INTO "roster_plan" VALUES('claims',1,'[{"start":"2026-12-28T00:00:00Z","fingerprint":"54a93b7a0afd6674cac3d348469531c0","solution":{"lines":[{"agents":2,"shifts":[{"start":"2026-12-28T09:00:00Z","end":"2026-12-28T17:00:00Z"},{"start":"2026-12-29T09:00:00Z","end":"2026-12-29T17:00:00Z"},{"start":"2026-12-30T09:00:00Z","end":"2026-12-30T17:00:00Z"},{"start":"2026-12-31T09:00:00Z","end":"2026-12-31T17:00:00Z"},{"start":"2027-01-01T09:00:00Z","end":"2027-01-01T17:00:00Z"}]}],"cost":2.0,"lower_bound":2.0,"saving":null,"notes":[]}}]');
INSERT INTO "roster_plan" VALUES('claims',2,'[{"start":"2026-12-28T00:00:00Z","fingerprint":"54a93b7a0afd6674cac3d348469531c0","solution":{"lines":[{"agents":2,"shifts":[{"start":"2026-12-28T09:00:00Z","end":"2026-12-28T17:00:00Z"},{"start":"2026-12-29T09:00:00Z","end":"2026-12-29T17:00:00Z"},{"start":"2026-12-30T09:00:00Z","end":"2026-12-30T17:00:00Z"},{"start":"2026-12-31T09:00:00Z","end":"2026-12-31T17:00:00Z"},{"start":"2027-01-01T09:00:00Z","end":"2027-01-01T17:00:00Z"}]}],"cost":2.0,"lower_bound":2.0,"saving":null,"notes":[]}}]');
CREATE TABLE roster_shift (
	team VARCHAR NOT NULL, 
	version INTEGER NOT NULL, 
	position INTEGER NOT NULL, 
	agent_id VARCHAR, 
	starts_at DATETIME NOT NULL, 
	ends_at DATETIME NOT NULL, 
	type VARCHAR, 
	skills JSON NOT NULL, 
	breaks JSON NOT NULL, 
	CONSTRAINT roster_shift_pkey PRIMARY KEY (team, version, position), 
	CONSTRAINT roster_shift_team_version_fkey FOREIGN KEY(team, version) REFERENCES roster_version (team, version)
);
INSERT INTO "roster_shift" VALUES('claims',1,0,'C1','2026-12-28 09:00:00.000000','2026-12-28 17:00:00.000000',NULL,'[]','[]');
INSERT INTO "roster_shift" VALUES('claims',1,1,'C3','2026-12-28 09:00:00.000000','2026-12-28 17:00:00.000000',NULL,'[]','[]');
INSERT INTO "roster_shift" VALUES('claims',1,2,'C1','2026-12-29 09:00:00.000000','2026-12-29 17:00:00.000000',NULL,'[]','[]');
INSERT INTO "roster_shift" VALUES('claims',1,3,'C3','2026-12-29 09:00:00.000000','2026-12-29 17:00:00.000000',NULL,'[]','[]');
INSERT INTO "roster_shift" VALUES('claims',1,4,'C1','2026-12-30 09:00:00.000000','2026-12-30 17:00:00.000000',NULL,'[]','[]');
INSERT INTO "roster_shift" VALUES('claims',1,5,'C3','2026-12-30 09:00:00.000000','2026-12-30 17:00:00.000000',NULL,'[]','[]');
INSERT INTO "roster_shift" VALUES('claims',1,6,'C1','2026-12-31 09:00:00.000000','2026-12-31 17:00:00.000000',NULL,'[]','[]');
INSERT INTO "roster_shift" VALUES('claims',1,7,'C3','2026-12-31 09:00:00.000000','2026-12-31 17:00:00.000000',NULL,'[]','[]');
INSERT INTO "roster_shift" VALUES('claims',1,8,'C1','2027-01-01 09:00:00.000000','2027-01-01 17:00:00.000000',NULL,'[]','[]');
INSERT INTO "roster_shift" VALUES('claims',1,9,'C2','2027-01-01 09:00:00.000000','2027-01-01 17:00:00.000000',NULL,'[]','[]');
INSERT INTO "roster_shift" VALUES('claims',2,0,'C1','2026-12-28 09:00:00.000000','2026-12-28 17:00:00.000000',NULL,'[]','[]');
INSERT INTO "roster_shift" VALUES('claims',2,1,'C3','2026-12-28 09:00:00.000000','2026-12-28 17:00:00.000000',NULL,'[]','[]');
INSERT INTO "roster_shift" VALUES('claims',2,2,'C1','2026-12-29 09:00:00.000000','2026-12-29 17:00:00.000000',NULL,'[]','[]');
INSERT INTO "roster_shift" VALUES('claims',2,3,'C3','2026-12-29 09:00:00.000000','2026-12-29 17:00:00.000000',NULL,'[]','[]');
INSERT INTO "roster_shift" VALUES('claims',2,4,'C1','2026-12-30 09:00:00.000000','2026-12-30 17:00:00.000000',NULL,'[]','[]');
INSERT INTO "roster_shift" VALUES('claims',2,5,'C3','2026-12-30 09:00:00.000000','2026-12-30 17:00:00.000000',NULL,'[]','[]');
INSERT INTO "roster_shift" VALUES('claims',2,6,'C1','2026-12-31 09:00:00.000000','2026-12-31 17:00:00.000000',NULL,'[]','[]');
INSERT INTO "roster_shift" VALUES('claims',2,7,'C3','2026-12-31 09:00:00.000000','2026-12-31 17:00:00.000000',NULL,'[]','[]');
INSERT INTO "roster_shift" VALUES('claims',2,8,'C1','2027-01-01 09:00:00.000000','2027-01-01 17:00:00.000000',NULL,'[]','[]');
CREATE TABLE roster_version (
	team VARCHAR NOT NULL, 
	version INTEGER NOT NULL, 
	based_on INTEGER, 
	state VARCHAR NOT NULL, 
	source VARCHAR NOT NULL, 
	fingerprint VARCHAR, 
	starts_at DATETIME NOT NULL, 
	ends_at DATETIME NOT NULL, 
	created_at DATETIME NOT NULL, 
	CONSTRAINT roster_version_pkey PRIMARY KEY (team, version)
);
INSERT INTO "roster_version" VALUES('claims',1,NULL,'published','nightly','07c5c4442edc17db1ce43252354c1272','2026-12-28 00:00:00.000000','2027-01-04 00:00:00.000000','2026-12-20 21:45:40.214446');
INSERT INTO "roster_version" VALUES('claims',2,1,'held','import',NULL,'2026-12-28 00:00:00.000000','2027-01-04 00:00:00.000000','2026-12-20 21:45:40.311286');
CREATE TABLE tally (
	team VARCHAR NOT NULL, 
	day DATE NOT NULL, 
	agent_id VARCHAR NOT NULL, 
	leads INTEGER NOT NULL, 
	CONSTRAINT tally_pkey PRIMARY KEY (team, day, agent_id)
);
INSERT INTO "tally" VALUES('sales','2026-12-20','007',4);
INSERT INTO "tally" VALUES('sales','2026-12-20','S2',3);
INSERT INTO "tally" VALUES('sales','2026-12-20','S3',2);
INSERT INTO "tally" VALUES('sales','2026-12-20','S4',2);
CREATE TABLE team (
	name VARCHAR NOT NULL, 
	entries BIGINT NOT NULL, 
	arrivals BIGINT NOT NULL, 
	settled_for VARCHAR NOT NULL, 
	erased_until DATETIME, 
	CONSTRAINT team_pkey PRIMARY KEY (name)
);
INSERT INTO "team" VALUES('claims',0,0,'1e9ebbee590f2c2eb4637cfcbb507ec5',NULL);
INSERT INTO "team" VALUES('sales',12,9,'2ed160b9c4a319116665f6638157ef0d',NULL);
CREATE TABLE time_off (
	agent_id VARCHAR NOT NULL, 
	starts_at DATETIME NOT NULL, 
	ends_at DATETIME NOT NULL, 
	CONSTRAINT time_off_pkey PRIMARY KEY (agent_id, starts_at)
);
INSERT INTO "time_off" VALUES('C2','2026-12-29 00:00:00.000000','2026-12-30 00:00:00.000000');
CREATE TABLE token (
	name VARCHAR NOT NULL, 
	role VARCHAR NOT NULL, 
	digest VARCHAR NOT NULL, 
	created_at DATETIME NOT NULL, 
	signed_in_at DATETIME, 
	revoked_at DATETIME, 
	CONSTRAINT token_pkey PRIMARY KEY (name), 
	CONSTRAINT token_digest_key UNIQUE (digest)
);
INSERT INTO "token" VALUES('made-up','viewer','6c25e70000898a4549fa815a3ca5246f314416832ef1ff31739b2130ae5c118b','2026-12-20 21:45:40.384733',NULL,NULL);
CREATE TABLE token_pass (
	digest VARCHAR NOT NULL, 
	token VARCHAR NOT NULL, 
	kind VARCHAR NOT NULL, 
	expires_at DATETIME NOT NULL, 
	CONSTRAINT token_pass_pkey PRIMARY KEY (digest), 
	CONSTRAINT token_pass_token_fkey FOREIGN KEY(token) REFERENCES token (name)
);
INSERT INTO "token_pass" VALUES('7191c38295cc64f6368d229357d191eb269127931e4f437d87e8ee55e04c8297','made-up','link','2026-12-21 21:45:40.387743');
CREATE TABLE volume (
	team VARCHAR NOT NULL, 
	kind VARCHAR NOT NULL, 
	starts_at DATETIME NOT NULL, 
	source VARCHAR NOT NULL, 
	queue VARCHAR NOT NULL, 
	skill VARCHAR NOT NULL, 
	seconds INTEGER NOT NULL, 
	contacts DOUBLE NOT NULL, 
	handled DOUBLE NOT NULL, 
	work_seconds DOUBLE NOT NULL, 
	CONSTRAINT volume_pkey PRIMARY KEY (team, kind, starts_at, source, queue, skill), 
	CONSTRAINT volume_size_check CHECK (seconds > 0 AND contacts >= 0)
);
INSERT INTO "volume" VALUES('claims','history','2026-12-07 09:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-07 10:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-07 11:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-07 12:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-07 13:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-07 14:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-07 15:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-07 16:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-08 09:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-08 10:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-08 11:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-08 12:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-08 13:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-08 14:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-08 15:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-08 16:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-09 09:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-09 10:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-09 11:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-09 12:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-09 13:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-09 14:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-09 15:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-09 16:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-10 09:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-10 10:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-10 11:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-10 12:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-10 13:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-10 14:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-10 15:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-10 16:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-11 09:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-11 10:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-11 11:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-11 12:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-11 13:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-11 14:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-11 15:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-11 16:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-14 09:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-14 10:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-14 11:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-14 12:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-14 13:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-14 14:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-14 15:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-14 16:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-15 09:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-15 10:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-15 11:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-15 12:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-15 13:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-15 14:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-15 15:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-15 16:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-16 09:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-16 10:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-16 11:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-16 12:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-16 13:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-16 14:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-16 15:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-16 16:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-17 09:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-17 10:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-17 11:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-17 12:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-17 13:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-17 14:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-17 15:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-17 16:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-18 09:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-18 10:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-18 11:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-18 12:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-18 13:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-18 14:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-18 15:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','history','2026-12-18 16:00:00.000000','','','',3600,20.0,20.0,6000.0);
INSERT INTO "volume" VALUES('claims','forecast','2027-01-01 16:00:00.000000','','','',3600,0.0,0.0,0.0);
CREATE TABLE weekly_window (
	agent_id VARCHAR NOT NULL, 
	kind VARCHAR NOT NULL, 
	start_minute INTEGER NOT NULL, 
	end_minute INTEGER NOT NULL, 
	CONSTRAINT weekly_window_pkey PRIMARY KEY (agent_id, kind, start_minute, end_minute)
);
INSERT INTO "weekly_window" VALUES('C3','available',480,1080);
INSERT INTO "weekly_window" VALUES('C3','available',1920,2520);
INSERT INTO "weekly_window" VALUES('C3','available',3360,3960);
INSERT INTO "weekly_window" VALUES('C3','available',4800,5400);
CREATE TABLE what_if (
	number INTEGER NOT NULL, 
	team VARCHAR NOT NULL, 
	actor VARCHAR NOT NULL, 
	state VARCHAR NOT NULL, 
	started_at DATETIME NOT NULL, 
	heard_at DATETIME NOT NULL, 
	scenario JSON NOT NULL, 
	findings JSON NOT NULL, 
	CONSTRAINT what_if_pkey PRIMARY KEY (number)
);
INSERT INTO "what_if" VALUES(1,'claims','made-up','done','2026-12-20 21:45:40.403056','2026-12-20 21:45:41.939384','{"volume_percent":10.0,"handle_time_percent":0.0,"target":null,"shift_lengths":[],"shifts_file":null,"seconds":1.0}','{"stage":"done","stretches":[{"first_day":"2026-12-14","trace":[{"seconds":0.012,"cost":2,"lower_bound":2}]}],"current":null,"result":{"cost":2.0,"lower_bound":2.0,"shifts":10,"hours":80.0,"peak_agents":2},"notes":["the history covers only 12 of the 14 days needed to tell weekdays from holidays, so the forecast is rough"],"error":null}');
CREATE INDEX lead_arrival_idx ON lead (team, arrived_at) WHERE arrived_at IS NOT NULL;
CREATE INDEX lead_queue_idx ON lead (team, queue, rank, position) WHERE queue IS NOT NULL;
CREATE INDEX lead_parked_idx ON lead (team, queue, parked_at) WHERE queue IS NOT NULL;
CREATE INDEX lead_accept_idx ON lead (team, accept_by) WHERE accept_by IS NOT NULL;
CREATE INDEX roster_shift_start_idx ON roster_shift (team, version, starts_at);
CREATE INDEX time_off_ends_at_idx ON time_off (ends_at);
CREATE INDEX nightly_run_outcome_idx ON nightly_run (team, outcome, number);
COMMIT;
