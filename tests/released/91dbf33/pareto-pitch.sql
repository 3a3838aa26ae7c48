BEGIN TRANSACTION;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('v3.2.0.a');
CREATE TABLE studies (
	study_id INTEGER NOT NULL, 
	study_name VARCHAR(512) NOT NULL, 
	PRIMARY KEY (study_id)
);
INSERT INTO "studies" VALUES(1,'pareto-pitch');
CREATE TABLE study_directions (
	study_direction_id INTEGER NOT NULL, 
	direction VARCHAR(8) NOT NULL, 
	study_id INTEGER NOT NULL, 
	objective INTEGER NOT NULL, 
	PRIMARY KEY (study_direction_id), 
	UNIQUE (study_id, objective), 
	FOREIGN KEY(study_id) REFERENCES studies (study_id)
);
INSERT INTO "study_directions" VALUES(1,'MINIMIZE',1,0);
INSERT INTO "study_directions" VALUES(2,'MINIMIZE',1,1);
CREATE TABLE study_system_attributes (
	study_system_attribute_id INTEGER NOT NULL, 
	study_id INTEGER, 
	"key" VARCHAR(512), 
	value_json TEXT, 
	PRIMARY KEY (study_system_attribute_id), 
	UNIQUE (study_id, "key"), 
	FOREIGN KEY(study_id) REFERENCES studies (study_id)
);
INSERT INTO "study_system_attributes" VALUES(1,1,'study:metric_names','["shortfall", "max_pitch"]');
CREATE TABLE study_user_attributes (
	study_user_attribute_id INTEGER NOT NULL, 
	study_id INTEGER, 
	"key" VARCHAR(512), 
	value_json TEXT, 
	PRIMARY KEY (study_user_attribute_id), 
	UNIQUE (study_id, "key"), 
	FOREIGN KEY(study_id) REFERENCES studies (study_id)
);
INSERT INTO "study_user_attributes" VALUES(1,1,'wecopt','{"format": 1, "version": "0.1.0", "study": {"name": "pareto-pitch", "device": "sloshing-cylinder", "minimize": ["shortfall", "max_pitch"], "maximize": [], "constraints": [], "waves": {"band": [5.0, 11.0]}, "search": {"method": "auto", "trials": 5, "seed": 1, "restart": true}, "parameters": {"depth": 50.0, "radius": 7.0, "roll_coupling": 1.0, "radius_over_submergence": {"min": 0.3, "max": 0.8}, "mooring_over_radius": {"min": 0.1, "max": 3.8}, "wedge_over_radius": {"min": 0.02, "max": 0.97}, "core_over_wedge": {"min": 0.05, "max": 1.0}, "wedge_angle": {"min": 3.6, "max": 144.0}, "turbine": {"min": 0.05, "max": 20.0, "log": true}, "mass_ratio": 0.15, "gyration_over_radius": 1.0, "wedge_buoyancy": false, "air_compressibility": false, "drag_coefficient": 0.0, "wave_amplitude": 1.0, "gap_loss": 0.0, "water_density": 1025.0, "gravity": 9.81}}, "columns": {"depth": {"role": "fixed", "unit": "m", "symbol": "h"}, "radius": {"role": "fixed", "unit": "m", "symbol": "b"}, "roll_coupling": {"role": "fixed", "unit": "", "symbol": "\u03b4"}, "radius_over_submergence": {"role": "searched", "unit": "", "symbol": "b/f"}, "mooring_over_radius": {"role": "searched", "unit": "", "symbol": "L/b"}, "wedge_over_radius": {"role": "searched", "unit": "", "symbol": "c/b"}, "core_over_wedge": {"role": "searched", "unit": "", "symbol": "a/c"}, "wedge_angle": {"role": "searched", "unit": "deg", "symbol": "2\u03c3"}, "turbine": {"role": "searched", "unit": "", "symbol": "\u03bb\u0303"}, "mass_ratio": {"role": "fixed", "unit": "", "symbol": "M/Mw"}, "gyration_over_radius": {"role": "fixed", "unit": "", "symbol": "K/b"}, "wedge_buoyancy": {"role": "fixed", "unit": "", "symbol": ""}, "air_compressibility": {"role": "fixed", "unit": "", "symbol": ""}, "drag_coefficient": {"role": "fixed", "unit": "", "symbol": "Cd"}, "wave_amplitude": {"role": "fixed", "unit": "m", "symbol": "A"}, "gap_loss": {"role": "fixed", "unit": "", "symbol": "\u03b6"}, "water_density": {"role": "fixed", "unit": "kg/m\u00b3", "symbol": "\u03c1"}, "gravity": {"role": "fixed", "unit": "m/s\u00b2", "symbol": "g"}, "shortfall": {"role": "metric", "unit": "s", "symbol": ""}, "mean_efficiency": {"role": "metric", "unit": "", "symbol": ""}, "max_pitch": {"role": "metric", "unit": "deg/m", "symbol": ""}, "max_take_off_force": {"role": "metric", "unit": "Pa/m", "symbol": ""}, "max_stroke": {"role": "metric", "unit": "m/m", "symbol": ""}, "max_flow": {"role": "metric", "unit": "(m\u00b2/s)/m", "symbol": ""}, "sloshing_period": {"role": "metric", "unit": "s", "symbol": ""}, "specific_gravity": {"role": "metric", "unit": "", "symbol": ""}, "displaced_volume": {"role": "metric", "unit": "m\u00b3/m", "symbol": ""}, "wetted_area": {"role": "metric", "unit": "m\u00b2/m", "symbol": ""}, "take_off_damping": {"role": "metric", "unit": "m\u00b2/(s Pa)", "symbol": ""}}, "stated": ["depth", "radius", "roll_coupling", "radius_over_submergence", "mooring_over_radius", "wedge_over_radius", "core_over_wedge", "wedge_angle", "turbine"]}');
INSERT INTO "study_user_attributes" VALUES(2,1,'wecopt:check','{"trial": 0, "change": 2.802589093810466e-07, "warnings": []}');
CREATE TABLE trial_heartbeats (
	trial_heartbeat_id INTEGER NOT NULL, 
	trial_id INTEGER NOT NULL, 
	heartbeat DATETIME NOT NULL, 
	PRIMARY KEY (trial_heartbeat_id), 
	UNIQUE (trial_id), 
	FOREIGN KEY(trial_id) REFERENCES trials (trial_id)
);
CREATE TABLE trial_intermediate_values (
	trial_intermediate_value_id INTEGER NOT NULL, 
	trial_id INTEGER NOT NULL, 
	step INTEGER NOT NULL, 
	intermediate_value FLOAT, 
	intermediate_value_type VARCHAR(7) NOT NULL, 
	PRIMARY KEY (trial_intermediate_value_id), 
	UNIQUE (trial_id, step), 
	FOREIGN KEY(trial_id) REFERENCES trials (trial_id)
);
CREATE TABLE trial_params (
	param_id INTEGER NOT NULL, 
	trial_id INTEGER, 
	param_name VARCHAR(512), 
	param_value FLOAT, 
	distribution_json TEXT, 
	PRIMARY KEY (param_id), 
	UNIQUE (trial_id, param_name), 
	FOREIGN KEY(trial_id) REFERENCES trials (trial_id)
);
INSERT INTO "trial_params" VALUES(1,1,'radius_over_submergence',0.55,'{"name": "FloatDistribution", "attributes": {"low": 0.3, "high": 0.8, "log": false, "step": null}}');
INSERT INTO "trial_params" VALUES(2,1,'mooring_over_radius',1.95,'{"name": "FloatDistribution", "attributes": {"low": 0.1, "high": 3.8, "log": false, "step": null}}');
INSERT INTO "trial_params" VALUES(3,1,'wedge_over_radius',0.495,'{"name": "FloatDistribution", "attributes": {"low": 0.02, "high": 0.97, "log": false, "step": null}}');
INSERT INTO "trial_params" VALUES(4,1,'core_over_wedge',0.525,'{"name": "FloatDistribution", "attributes": {"low": 0.05, "high": 1.0, "log": false, "step": null}}');
INSERT INTO "trial_params" VALUES(5,1,'wedge_angle',73.8,'{"name": "FloatDistribution", "attributes": {"low": 3.6, "high": 144.0, "log": false, "step": null}}');
INSERT INTO "trial_params" VALUES(6,1,'turbine',1.0,'{"name": "FloatDistribution", "attributes": {"low": 0.05, "high": 20.0, "log": true, "step": null}}');
INSERT INTO "trial_params" VALUES(7,2,'radius_over_submergence',0.720206345058978,'{"name": "FloatDistribution", "attributes": {"low": 0.3, "high": 0.8, "log": false, "step": null}}');
INSERT INTO "trial_params" VALUES(8,2,'mooring_over_radius',3.68164750635624,'{"name": "FloatDistribution", "attributes": {"low": 0.1, "high": 3.8, "log": false, "step": null}}');
INSERT INTO "trial_params" VALUES(9,2,'wedge_over_radius',0.720977531913668,'{"name": "FloatDistribution", "attributes": {"low": 0.02, "high": 0.97, "log": false, "step": null}}');
INSERT INTO "trial_params" VALUES(10,2,'core_over_wedge',0.483355379384011,'{"name": "FloatDistribution", "attributes": {"low": 0.05, "high": 1.0, "log": false, "step": null}}');
INSERT INTO "trial_params" VALUES(11,2,'wedge_angle',3.6,'{"name": "FloatDistribution", "attributes": {"low": 3.6, "high": 144.0, "log": false, "step": null}}');
INSERT INTO "trial_params" VALUES(12,2,'turbine',8.59032267164278,'{"name": "FloatDistribution", "attributes": {"low": 0.05, "high": 20.0, "log": true, "step": null}}');
INSERT INTO "trial_params" VALUES(13,3,'radius_over_submergence',0.519903701543808,'{"name": "FloatDistribution", "attributes": {"low": 0.3, "high": 0.8, "log": false, "step": null}}');
INSERT INTO "trial_params" VALUES(14,3,'mooring_over_radius',0.1,'{"name": "FloatDistribution", "attributes": {"low": 0.1, "high": 3.8, "log": false, "step": null}}');
INSERT INTO "trial_params" VALUES(15,3,'wedge_over_radius',0.02,'{"name": "FloatDistribution", "attributes": {"low": 0.02, "high": 0.97, "log": false, "step": null}}');
INSERT INTO "trial_params" VALUES(16,3,'core_over_wedge',0.595798354838043,'{"name": "FloatDistribution", "attributes": {"low": 0.05, "high": 1.0, "log": false, "step": null}}');
INSERT INTO "trial_params" VALUES(17,3,'wedge_angle',135.525362024009,'{"name": "FloatDistribution", "attributes": {"low": 3.6, "high": 144.0, "log": false, "step": null}}');
INSERT INTO "trial_params" VALUES(18,3,'turbine',0.149399541769021,'{"name": "FloatDistribution", "attributes": {"low": 0.05, "high": 20.0, "log": true, "step": null}}');
INSERT INTO "trial_params" VALUES(19,4,'radius_over_submergence',0.3,'{"name": "FloatDistribution", "attributes": {"low": 0.3, "high": 0.8, "log": false, "step": null}}');
INSERT INTO "trial_params" VALUES(20,4,'mooring_over_radius',2.02886452764273,'{"name": "FloatDistribution", "attributes": {"low": 0.1, "high": 3.8, "log": false, "step": null}}');
INSERT INTO "trial_params" VALUES(21,4,'wedge_over_radius',0.882344624083489,'{"name": "FloatDistribution", "attributes": {"low": 0.02, "high": 0.97, "log": false, "step": null}}');
INSERT INTO "trial_params" VALUES(22,4,'core_over_wedge',0.163001910075545,'{"name": "FloatDistribution", "attributes": {"low": 0.05, "high": 1.0, "log": false, "step": null}}');
INSERT INTO "trial_params" VALUES(23,4,'wedge_angle',107.898714938164,'{"name": "FloatDistribution", "attributes": {"low": 3.6, "high": 144.0, "log": false, "step": null}}');
INSERT INTO "trial_params" VALUES(24,4,'turbine',0.240075526997294,'{"name": "FloatDistribution", "attributes": {"low": 0.05, "high": 20.0, "log": true, "step": null}}');
INSERT INTO "trial_params" VALUES(25,5,'radius_over_submergence',0.67934056725353,'{"name": "FloatDistribution", "attributes": {"low": 0.3, "high": 0.8, "log": false, "step": null}}');
INSERT INTO "trial_params" VALUES(26,5,'mooring_over_radius',1.76729567494243,'{"name": "FloatDistribution", "attributes": {"low": 0.1, "high": 3.8, "log": false, "step": null}}');
INSERT INTO "trial_params" VALUES(27,5,'wedge_over_radius',0.356421542800963,'{"name": "FloatDistribution", "attributes": {"low": 0.02, "high": 0.97, "log": false, "step": null}}');
INSERT INTO "trial_params" VALUES(28,5,'core_over_wedge',0.916709006242454,'{"name": "FloatDistribution", "attributes": {"low": 0.05, "high": 1.0, "log": false, "step": null}}');
INSERT INTO "trial_params" VALUES(29,5,'wedge_angle',55.6564233241975,'{"name": "FloatDistribution", "attributes": {"low": 3.6, "high": 144.0, "log": false, "step": null}}');
INSERT INTO "trial_params" VALUES(30,5,'turbine',5.69445556277893,'{"name": "FloatDistribution", "attributes": {"low": 0.05, "high": 20.0, "log": true, "step": null}}');
CREATE TABLE trial_system_attributes (
	trial_system_attribute_id INTEGER NOT NULL, 
	trial_id INTEGER, 
	"key" VARCHAR(512), 
	value_json TEXT, 
	PRIMARY KEY (trial_system_attribute_id), 
	UNIQUE (trial_id, "key"), 
	FOREIGN KEY(trial_id) REFERENCES trials (trial_id)
);
INSERT INTO "trial_system_attributes" VALUES(1,1,'constraints','[-0.42015195460937493]');
INSERT INTO "trial_system_attributes" VALUES(2,2,'constraints','[-0.279021468086332]');
INSERT INTO "trial_system_attributes" VALUES(3,3,'constraints','[-0.3501671253076286]');
INSERT INTO "trial_system_attributes" VALUES(4,4,'constraints','[-0.11765437591651098]');
INSERT INTO "trial_system_attributes" VALUES(5,5,'constraints','[-0.083291993757546]');
CREATE TABLE trial_user_attributes (
	trial_user_attribute_id INTEGER NOT NULL, 
	trial_id INTEGER, 
	"key" VARCHAR(512), 
	value_json TEXT, 
	PRIMARY KEY (trial_user_attribute_id), 
	UNIQUE (trial_id, "key"), 
	FOREIGN KEY(trial_id) REFERENCES trials (trial_id)
);
INSERT INTO "trial_user_attributes" VALUES(1,1,'shortfall','2.1817446939628713');
INSERT INTO "trial_user_attributes" VALUES(2,1,'mean_efficiency','0.1363758843395215');
INSERT INTO "trial_user_attributes" VALUES(3,1,'max_pitch','6.643622518119478');
INSERT INTO "trial_user_attributes" VALUES(4,1,'max_take_off_force','7715.3807601250855');
INSERT INTO "trial_user_attributes" VALUES(5,1,'max_stroke','0.6839240008403347');
INSERT INTO "trial_user_attributes" VALUES(6,1,'max_flow','2.0239423688283487');
INSERT INTO "trial_user_attributes" VALUES(7,1,'take_off_damping','0.0002623256624337404');
INSERT INTO "trial_user_attributes" VALUES(8,1,'sloshing_period','6.19839209868491');
INSERT INTO "trial_user_attributes" VALUES(9,1,'specific_gravity','0.579847045390625');
INSERT INTO "trial_user_attributes" VALUES(10,1,'displaced_volume','153.93804002589985');
INSERT INTO "trial_user_attributes" VALUES(11,1,'wetted_area','43.982297150257104');
INSERT INTO "trial_user_attributes" VALUES(12,1,'wecopt','{"number": 0, "leg": 0, "state": "complete", "reason": "", "derived": {}, "violations": {"the hull is submerged": -0.44999799999999995, "the hull is clear of the bed": -4.324673324675325, "the pivot is not below the bed": -3.3746753246753247, "the hull is buoyant": -0.42015095460937496, "the core is within the wedge": -0.475, "the wedge is clear of the hull": -0.5049980000000001}, "seconds": 0.009376, "logged": 1797849385.906}');
INSERT INTO "trial_user_attributes" VALUES(13,2,'shortfall','2.2650385020844945');
INSERT INTO "trial_user_attributes" VALUES(14,2,'mean_efficiency','0.12249358298591762');
INSERT INTO "trial_user_attributes" VALUES(15,2,'max_pitch','2.5034415074891965');
INSERT INTO "trial_user_attributes" VALUES(16,2,'max_take_off_force','3180.2964714132827');
INSERT INTO "trial_user_attributes" VALUES(17,2,'max_stroke','1.4698678006405441');
INSERT INTO "trial_user_attributes" VALUES(18,2,'max_flow','7.166677518528525');
INSERT INTO "trial_user_attributes" VALUES(19,2,'take_off_damping','0.0022534620853582707');
INSERT INTO "trial_user_attributes" VALUES(20,2,'sloshing_period','6.1942869702029055');
INSERT INTO "trial_user_attributes" VALUES(21,2,'specific_gravity','0.5852942839364483');
INSERT INTO "trial_user_attributes" VALUES(22,2,'displaced_volume','153.93804002589985');
INSERT INTO "trial_user_attributes" VALUES(23,2,'wetted_area','43.982297150257104');
INSERT INTO "trial_user_attributes" VALUES(24,2,'wecopt','{"number": 1, "leg": 0, "state": "complete", "reason": "", "derived": {}, "violations": {"the hull is submerged": -0.27979165494102204, "the hull is clear of the bed": -4.754364182092128, "the pivot is not below the bed": -2.072718675735888, "the hull is buoyant": -0.41470371606355166, "the core is within the wedge": -0.5166446206159889, "the wedge is clear of the hull": -0.279020468086332}, "seconds": 0.00167, "logged": 1797849385.91}');
INSERT INTO "trial_user_attributes" VALUES(25,3,'shortfall','2.8490699248678');
INSERT INTO "trial_user_attributes" VALUES(26,3,'mean_efficiency','0.02515501252203332');
INSERT INTO "trial_user_attributes" VALUES(27,3,'max_pitch','34.27621662338204');
INSERT INTO "trial_user_attributes" VALUES(28,3,'max_take_off_force','22398.418828233745');
INSERT INTO "trial_user_attributes" VALUES(29,3,'max_stroke','0.11801502944099325');
INSERT INTO "trial_user_attributes" VALUES(30,3,'max_flow','0.8778239080351415');
INSERT INTO "trial_user_attributes" VALUES(31,3,'take_off_damping','3.91913337618557e-05');
INSERT INTO "trial_user_attributes" VALUES(32,3,'sloshing_period','4.563218227928062');
INSERT INTO "trial_user_attributes" VALUES(33,3,'specific_gravity','0.6498318746923714');
INSERT INTO "trial_user_attributes" VALUES(34,3,'displaced_volume','153.93804002589985');
INSERT INTO "trial_user_attributes" VALUES(35,3,'wetted_area','43.982297150257104');
INSERT INTO "trial_user_attributes" VALUES(36,3,'wecopt','{"number": 2, "leg": 0, "state": "complete", "reason": "", "derived": {}, "violations": {"the hull is submerged": -0.48009429845619195, "the hull is clear of the bed": -4.219422020472, "the pivot is not below the bed": -5.1194240204720005, "the hull is buoyant": -0.35016612530762864, "the core is within the wedge": -0.404201645161957, "the wedge is clear of the hull": -0.979998}, "seconds": 0.001783, "logged": 1797849385.912}');
INSERT INTO "trial_user_attributes" VALUES(37,4,'shortfall','2.540829421306901');
INSERT INTO "trial_user_attributes" VALUES(38,4,'mean_efficiency','0.07652842978218317');
INSERT INTO "trial_user_attributes" VALUES(39,4,'max_pitch','18.290295134998882');
INSERT INTO "trial_user_attributes" VALUES(40,4,'max_take_off_force','23684.58206236525');
INSERT INTO "trial_user_attributes" VALUES(41,4,'max_stroke','0.4302405174064681');
INSERT INTO "trial_user_attributes" VALUES(42,4,'max_flow','1.4916069377532395');
INSERT INTO "trial_user_attributes" VALUES(43,4,'take_off_damping','6.297797165369448e-05');
INSERT INTO "trial_user_attributes" VALUES(44,4,'sloshing_period','14.945183721647382');
INSERT INTO "trial_user_attributes" VALUES(45,4,'specific_gravity','0.4125165470211357');
INSERT INTO "trial_user_attributes" VALUES(46,4,'displaced_volume','153.93804002589985');
INSERT INTO "trial_user_attributes" VALUES(47,4,'wetted_area','43.982297150257104');
INSERT INTO "trial_user_attributes" VALUES(48,4,'wecopt','{"number": 3, "leg": 0, "state": "complete", "reason": "", "derived": {}, "violations": {"the hull is submerged": -0.699998, "the hull is clear of the bed": -2.8095218095238095, "the pivot is not below the bed": -1.7806592818810794, "the hull is buoyant": -0.5874814529788643, "the core is within the wedge": -0.836998089924455, "the wedge is clear of the hull": -0.11765337591651098}, "seconds": 0.001131, "logged": 1797849385.913}');
INSERT INTO "trial_user_attributes" VALUES(49,5,'shortfall','2.3604708949428486');
INSERT INTO "trial_user_attributes" VALUES(50,5,'mean_efficiency','0.10658818417619191');
INSERT INTO "trial_user_attributes" VALUES(51,5,'max_pitch','6.924515178849005');
INSERT INTO "trial_user_attributes" VALUES(52,5,'max_take_off_force','3178.880007375084');
INSERT INTO "trial_user_attributes" VALUES(53,5,'max_stroke','0.8589003191486732');
INSERT INTO "trial_user_attributes" VALUES(54,5,'max_flow','4.748616765073312');
INSERT INTO "trial_user_attributes" VALUES(55,5,'take_off_damping','0.0014938018277054807');
INSERT INTO "trial_user_attributes" VALUES(56,5,'sloshing_period','5.310425191696564');
INSERT INTO "trial_user_attributes" VALUES(57,5,'specific_gravity','0.593486758586009');
INSERT INTO "trial_user_attributes" VALUES(58,5,'displaced_volume','153.93804002589985');
INSERT INTO "trial_user_attributes" VALUES(59,5,'wetted_area','43.982297150257104');
INSERT INTO "trial_user_attributes" VALUES(60,5,'wecopt','{"number": 4, "leg": 0, "state": "complete", "reason": "", "derived": {}, "violations": {"the hull is submerged": -0.32065743274647, "the hull is clear of the bed": -4.6708394143649565, "the pivot is not below the bed": -3.903545739422527, "the hull is buoyant": -0.40651124141399103, "the core is within the wedge": -0.083290993757546, "the wedge is clear of the hull": -0.6435764571990371}, "seconds": 0.001088, "logged": 1797849385.914}');
CREATE TABLE trial_values (
	trial_value_id INTEGER NOT NULL, 
	trial_id INTEGER NOT NULL, 
	objective INTEGER NOT NULL, 
	value FLOAT, 
	value_type VARCHAR(7) NOT NULL, 
	PRIMARY KEY (trial_value_id), 
	UNIQUE (trial_id, objective), 
	FOREIGN KEY(trial_id) REFERENCES trials (trial_id)
);
INSERT INTO "trial_values" VALUES(1,1,0,2.18174469396287129541e+00,'FINITE');
INSERT INTO "trial_values" VALUES(2,1,1,6.64362251811947768231e+00,'FINITE');
INSERT INTO "trial_values" VALUES(3,2,0,2.26503850208449453162e+00,'FINITE');
INSERT INTO "trial_values" VALUES(4,2,1,2.50344150748919647142e+00,'FINITE');
INSERT INTO "trial_values" VALUES(5,3,0,2.8490699248678,'FINITE');
INSERT INTO "trial_values" VALUES(6,3,1,3.42762166233820408933e+01,'FINITE');
INSERT INTO "trial_values" VALUES(7,4,0,2.54082942130690092596e+00,'FINITE');
INSERT INTO "trial_values" VALUES(8,4,1,1.82902951349988818208e+01,'FINITE');
INSERT INTO "trial_values" VALUES(9,5,0,2.36047089494284856314e+00,'FINITE');
INSERT INTO "trial_values" VALUES(10,5,1,6.92451517884900535904e+00,'FINITE');
CREATE TABLE trials (
	trial_id INTEGER NOT NULL, 
	number INTEGER, 
	study_id INTEGER, 
	state VARCHAR(8) NOT NULL, 
	datetime_start DATETIME, 
	datetime_complete DATETIME, 
	PRIMARY KEY (trial_id), 
	FOREIGN KEY(study_id) REFERENCES studies (study_id)
);
INSERT INTO "trials" VALUES(1,0,1,'COMPLETE','2026-12-21 10:36:25.896624','2026-12-21 10:36:25.906000');
INSERT INTO "trials" VALUES(2,1,1,'COMPLETE','2026-12-21 10:36:25.908330','2026-12-21 10:36:25.910000');
INSERT INTO "trials" VALUES(3,2,1,'COMPLETE','2026-12-21 10:36:25.910217','2026-12-21 10:36:25.912000');
INSERT INTO "trials" VALUES(4,3,1,'COMPLETE','2026-12-21 10:36:25.911869','2026-12-21 10:36:25.913000');
INSERT INTO "trials" VALUES(5,4,1,'COMPLETE','2026-12-21 10:36:25.912912','2026-12-21 10:36:25.914000');
CREATE TABLE version_info (
	version_info_id INTEGER NOT NULL, 
	schema_version INTEGER, 
	library_version VARCHAR(256), 
	PRIMARY KEY (version_info_id), 
	CHECK (version_info_id=1)
);
INSERT INTO "version_info" VALUES(1,12,'5.1.0');
CREATE UNIQUE INDEX ix_studies_study_name ON studies (study_name);
CREATE INDEX ix_trials_study_id ON trials (study_id);
COMMIT;
