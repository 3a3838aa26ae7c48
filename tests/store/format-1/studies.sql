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
INSERT INTO "studies" VALUES(1,'band');
INSERT INTO "studies" VALUES(2,'sea');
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
INSERT INTO "study_directions" VALUES(2,'MINIMIZE',2,0);
INSERT INTO "study_directions" VALUES(3,'MAXIMIZE',2,1);
CREATE TABLE study_system_attributes (
	study_system_attribute_id INTEGER NOT NULL, 
	study_id INTEGER, 
	"key" VARCHAR(512), 
	value_json TEXT, 
	PRIMARY KEY (study_system_attribute_id), 
	UNIQUE (study_id, "key"), 
	FOREIGN KEY(study_id) REFERENCES studies (study_id)
);
INSERT INTO "study_system_attributes" VALUES(1,1,'study:metric_names','["shortfall"]');
INSERT INTO "study_system_attributes" VALUES(2,2,'study:metric_names','["significant_pitch", "mean_power"]');
CREATE TABLE study_user_attributes (
	study_user_attribute_id INTEGER NOT NULL, 
	study_id INTEGER, 
	"key" VARCHAR(512), 
	value_json TEXT, 
	PRIMARY KEY (study_user_attribute_id), 
	UNIQUE (study_id, "key"), 
	FOREIGN KEY(study_id) REFERENCES studies (study_id)
);
INSERT INTO "study_user_attributes" VALUES(1,1,'wecopt','{"format": 1, "version": "0.1.0", "study": {"name": "band", "device": "sloshing-cylinder", "minimize": ["shortfall"], "maximize": [], "constraints": ["max_pitch <= 16"], "waves": {"band": [5.0, 11.0]}, "search": {"method": "auto", "trials": 8, "seed": 1, "restart": true}, "parameters": {"depth": "7 * radius", "radius": {"min": 5.0, "max": 8.0, "integer": true}, "roll_coupling": {"choices": [1.0, 2.0]}, "radius_over_submergence": 0.75, "mooring_over_radius": {"min": 0.3, "max": 7.0}, "wedge_over_radius": 0.15, "core_over_wedge": 1.0, "wedge_angle": 144.0, "turbine": {"min": 0.1, "max": 10.0, "log": true}, "drag_coefficient": 0.0, "wave_amplitude": 1.0, "mass_ratio": 0.15, "gyration_over_radius": 1.0, "wedge_buoyancy": false, "air_compressibility": false, "gap_loss": 0.0, "water_density": 1025.0, "gravity": 9.81}}, "columns": {"depth": {"role": "derived", "unit": "m", "symbol": "h"}, "radius": {"role": "searched", "unit": "m", "symbol": "b"}, "roll_coupling": {"role": "searched", "unit": "", "symbol": "\u03b4"}, "radius_over_submergence": {"role": "fixed", "unit": "", "symbol": "b/f"}, "mooring_over_radius": {"role": "searched", "unit": "", "symbol": "L/b"}, "wedge_over_radius": {"role": "fixed", "unit": "", "symbol": "c/b"}, "core_over_wedge": {"role": "fixed", "unit": "", "symbol": "a/c"}, "wedge_angle": {"role": "fixed", "unit": "deg", "symbol": "2\u03c3"}, "turbine": {"role": "searched", "unit": "", "symbol": "\u03bb\u0303"}, "drag_coefficient": {"role": "fixed", "unit": "", "symbol": "Cd"}, "wave_amplitude": {"role": "fixed", "unit": "m", "symbol": "A"}, "mass_ratio": {"role": "fixed", "unit": "", "symbol": "M/Mw"}, "gyration_over_radius": {"role": "fixed", "unit": "", "symbol": "K/b"}, "wedge_buoyancy": {"role": "fixed", "unit": "", "symbol": ""}, "air_compressibility": {"role": "fixed", "unit": "", "symbol": ""}, "gap_loss": {"role": "fixed", "unit": "", "symbol": "\u03b6"}, "water_density": {"role": "fixed", "unit": "kg/m\u00b3", "symbol": "\u03c1"}, "gravity": {"role": "fixed", "unit": "m/s\u00b2", "symbol": "g"}, "shortfall": {"role": "metric", "unit": "s", "symbol": ""}, "mean_efficiency": {"role": "metric", "unit": "", "symbol": ""}, "max_pitch": {"role": "metric", "unit": "deg/m", "symbol": ""}, "sloshing_period": {"role": "metric", "unit": "s", "symbol": ""}, "specific_gravity": {"role": "metric", "unit": "", "symbol": ""}}}');
INSERT INTO "study_user_attributes" VALUES(2,1,'wecopt:check','{"trial": 7, "change": 6.469609372548385e-07, "warnings": ["mooring_over_radius is below 1, so the pivot lies inside the hull. The theory allows that, but plain tethers do not: constrain mooring_over_radius >= 1 to rule it out."]}');
INSERT INTO "study_user_attributes" VALUES(3,1,'wecopt:trials','12');
INSERT INTO "study_user_attributes" VALUES(4,2,'wecopt','{"format": 1, "version": "0.1.0", "study": {"name": "sea", "device": "sloshing-cylinder", "minimize": ["significant_pitch"], "maximize": ["mean_power"], "constraints": [], "waves": {"band": [5.0, 11.0], "sea": {"hs": 2.0, "te": 8.0}, "rated_power": 9000.0}, "search": {"method": "auto", "trials": 12, "seed": 1, "restart": true}, "parameters": {"depth": 50.0, "radius": 7.0, "roll_coupling": 1.0, "radius_over_submergence": 0.75, "mooring_over_radius": {"min": 0.3, "max": 3.0}, "wedge_over_radius": 0.15, "core_over_wedge": 1.0, "wedge_angle": 144.0, "turbine": {"min": 0.1, "max": 10.0, "log": true}, "drag_coefficient": 0.0, "wave_amplitude": 1.0, "mass_ratio": 0.15, "gyration_over_radius": 1.0, "wedge_buoyancy": false, "air_compressibility": false, "gap_loss": 0.0, "water_density": 1025.0, "gravity": 9.81}, "attachments": {"site": {"frequency": [0.05339703814519708, 0.05393368730035602, 0.05447572986918986, 0.05502322005640723, 0.05557621261148306, 0.056134762834133725, 0.0566989265798469, 0.05726876026546736, 0.057844320874838456, 0.05842566596450083, 0.05901285366944784, 0.05960594270893936, 0.06020499239237354, 0.060810062625217945, 0.06142121391500013, 0.06203850737735829, 0.06266200474215315, 0.0632917683596407, 0.06392786120670757, 0.06457034689316847, 0.06521928966812753, 0.06587475442640295, 0.06653680671501686, 0.06720551273974976, 0.06788093937176144, 0.06856315415427791, 0.069252225309346, 0.06994822174465536, 0.0706512130604296, 0.07136126955638605, 0.0720784622387661, 0.07280286282743559, 0.0735345437630571, 0.07427357821433388, 0.07502004008532698, 0.07577400402284548, 0.07653554542391151, 0.07730474044329974, 0.07808166600115313, 0.07886639979067495, 0.07965902028589801, 0.08045960674953243, 0.08126823924089167, 0.0820849986238988, 0.08290996657517266, 0.08374322559219596, 0.08458485900156469, 0.08543495096732123, 0.0862935864993705, 0.0871608514619813, 0.08803683258237255, 0.08892161745938634, 0.08981529457224763, 0.09071795328941251, 0.09162968387750484, 0.09255057751034329, 0.09348072627805847, 0.09442022319630235, 0.09536916221554961, 0.09632763823049303, 0.09729574708953276, 0.09827358560436154, 0.09926125155964566, 0.1002588437228037, 0.1012664618538834, 0.10228420671553744, 0.1033121800831002, 0.104350484754765, 0.10539922456186433, 0.1064585043792528, 0.10752843013579495, 0.10860910882495796, 0.10970064851551141, 0.11080315836233387, 0.11191674861732888, 0.11304153064044985, 0.1141776169108365, 0.11532512103806251, 0.11648415777349697, 0.11765484302177918, 0.11883729385240965, 0.12003162851145673, 0.12123796643338168, 0.1224564282529819, 0.12368713581745483, 0.12493021219858241, 0.12618578170503877, 0.12745396989482075, 0.12873490358780423, 0.1300287108784259, 0.13133552114849303, 0.13265546508012172, 0.13398867466880493, 0.1353352832366127, 0.13669542544552385, 0.13806923731089282, 0.13945685621505094, 0.140858420921045, 0.1422740715865136, 0.14370394977770293, 0.14514819848362373, 0.14660696213035015, 0.14808038659546244, 0.14956861922263504, 0.15107180883637084, 0.15259010575688384, 0.1541236618151314, 0.15567263036799728, 0.1572371663136276, 0.15881742610692068, 0.16041356777517274, 0.16202575093388075, 0.16365413680270405, 0.16529888822158653, 0.1669601696670407, 0.1686381472685955, 0.17033298882540943, 0.17204486382305054, 0.17377394345044514, 0.17552040061699686, 0.1772844099698778, 0.17906614791149322, 0.1808657926171221, 0.18268352405273466, 0.18451952399298926, 0.18637397603940997, 0.18824706563874677, 0.1901389801015205, 0.19204990862075408, 0.19398004229089189, 0.1959295741269093, 0.19789869908361465, 0.1998876140751445, 0.20189651799465538, 0.20392561173421342, 0.20597509820488344, 0.20804518235702046, 0.21013607120076472, 0.21224797382674304, 0.21438110142697794, 0.21653566731600707, 0.21871188695221475, 0.2209099779593782, 0.22313016014842982, 0.22537265553943872, 0.22763768838381274, 0.22992548518672384, 0.23223627472975883, 0.23457028809379765, 0.23692775868212176, 0.23930892224375455, 0.24171401689703645, 0.24414328315343709, 0.24659696394160643, 0.24907530463166816, 0.25157855305975646, 0.25410695955280027, 0.2566607769535559, 0.2592402606458915, 0.261845668580326, 0.26447726129982396, 0.26713530196585034, 0.2698200563846868, 0.2725317930340126, 0.27527078308975234, 0.27803730045319414, 0.2808316217783798, 0.2836540264997704, 0.2865047968601901, 0.2893842179390506, 0.2922925776808594, 0.2952301669240142, 0.2981972794298874, 0.3011942119122021, 0.3042212640667041, 0.30727873860113125, 0.31036694126548503, 0.3134861808826053, 0.31663676937905316, 0.31981902181630384, 0.3230332564222529, 0.32627979462303947, 0.329558961075189, 0.33287108369807955, 0.3362164937067333, 0.3395955256449391, 0.34300851741870664, 0.3464558103300574, 0.3499377491111553, 0.35345468195878016, 0.3570069605691474, 0.3605949401730783, 0.3642189795715233, 0.36787944117144233, 0.3715766910220457, 0.3753110988513995, 0.37908303810339883, 0.382892885975112, 0.3867410234545012, 0.3906278353585211, 0.3945537103716011, 0.39851904108451414, 0.40252422403363597, 0.4065696597405991, 0.4106557527523455, 0.4147829116815814, 0.418951549247639, 0.4231620823177488, 0.42741493194872665, 0.43171052342907973, 0.43604928632153556, 0.44043165450599925, 0.4448580662229411, 0.44932896411722156, 0.4538447952823558, 0.4584060113052235, 0.46301306831122807, 0.46766642700990924, 0.4723665527410147, 0.4771139155210344, 0.48190899009020244, 0.4867522559599717, 0.4916441974609651, 0.49658530379140947, 0.5015760690660555, 0.5066169923655895, 0.5117085777865424, 0.5168513344916992, 0.522045776761016, 0.5272924240430485, 0.5325918010068972, 0.5379444375946745, 0.5433508690744998, 0.5488116360940264, 0.5543272847345071, 0.559898366565402, 0.5655254386995371, 0.5712090638488149, 0.5769498103804866, 0.5827482523739896, 0.5886049696783552, 0.5945205479701943, 0.6004955788122659, 0.6065306597126334, 0.6126263941844161, 0.6187833918061408, 0.6250022682827008, 0.631283645506926, 0.6376281516217733, 0.6440364210831413, 0.6505090947233165, 0.6570468198150567, 0.6636502501363194, 0.6703200460356393, 0.6770568744981647, 0.6838614092123558, 0.6907343306373547, 0.697676326071031, 0.7046880897187134, 0.7117703227626097, 0.7189237334319262, 0.7261490370736909, 0.7334469562242892, 0.7408182206817179, 0.7482635675785653, 0.7557837414557255, 0.7633794943368531, 0.7710515858035663, 0.7788007830714049, 0.7866278610665534, 0.794533602503334, 0.8025187979624785, 0.8105842459701871, 0.8187307530779818, 0.8269591339433623, 0.835270211411272, 0.8436648165963837, 0.8521437889662113, 0.8607079764250578, 0.8693582353988059, 0.8780954309205613, 0.8869204367171575, 0.8958341352965282, 0.9048374180359595, 0.9139311852712282, 0.9231163463866358, 0.9323938199059482, 0.9417645335842487, 0.951229424500714, 0.9607894391523232, 0.9704455335485082, 0.9801986733067553, 0.990049833749168, 1.0, 1.010050167084168, 1.0202013400267558, 1.030454533953517, 1.0408107741923882, 1.0512710963760241, 1.0618365465453596, 1.0725081812542165, 1.0832870676749586, 1.0941742837052104, 1.1051709180756477, 1.1162780704588713, 1.1274968515793757, 1.1388283833246218], "probability": [1.0], "hs": [2.0], "period": [8.0], "variance": "eJwFwQ041HccAHCcYqcuL5FIlku61XYX9/+9fVVHp+nutEV5HeXqkRJ3ZCVuD3ojhyeSVFKoKRJJL5qc3qd52vLswoMlppfH00iPbCXt80kKrBM3pzBJ5YpWSVGYbFnI55vLUp9KPCe6KjwrxbZe7jMzvOTzeryUcixVfzoqXa0Zlcqee3MN+gIuTdLLBZUJkYSvQVn3apDdpzEU7C/CuuRY3Bh9Cu/17cDj5/jkfImUWCTFktyBIyR73k3S1fqSlBgF1Cb8GzpkDKRu1TpqNaeYrn9aT4frH1N58wgVm/HZ/vsurFHoxXptFaxqn5ppo3XMu03PFk4eZ9Y3zrPm19dZgO4hqwzrZNXbX7KGYxNM/TcPPo5ZQc+wHejvOoOlRgjPB78ClaMn+PIo5JauhI5ePyi/pYQf6Tq4qgyGq6PhUO++EQyv1NBBYuCc/TaoS48Dx5R4qDbRgMFZC17tWgixT4TeD1poy9BCXI0G/NMTYJZpPBzm4qBuwTYIfRQDqdIt8GFLNFzaFAUblkZAYXsIvPZbD9dKvwexUQUR7/zB8aMcbEZlcMfoDbvrCCgypOCulIDBdilUdHuAqEIImQmuUC1zhlSnOXDmky2UDwugb4gPhW+mQzePB1FBU+yZ4T1rXDvCFpu+Yhu6+pnQ2M0C/+1gu33bmXnjfeYfYGBaQRM7PNHATlvWsjSfKjZaXs6uiEpZTFcxO1NbwIbO57K6tiy2Y9Y+ZvZOx44IkhnSxrFDDpvZApMIlrMkiK05pmT9PnLWLlrOcgIQO1ojZrG+IpZhLWQ/zHZh6ao5LP66DWsImsH6XC1YppMZS9z/gSqWvKVdi17RlORntMCmk576+Ji6Sh7S2osGOpxwgx5KvkyVv1RTE5+zNItXRn83KaFGVEjPVubSEL8s6uC0l4plqXRljZaaJG2lkoIoemFaMI1sD6DBA360Sb6C3hlF9O6gmHo4i2hCkRtdGjCPClY50Cc7ral/H59G/DSNmgWa0LyG9yTf7Q1Rjw6S/Y49pOBYB1m9/RFJzbtDPKZuksimK0TVfJF4m/9M8vNPk1uhx0n4piPEujKPlM3PJp1/7CVrNGnki4pEMhPFkpMeG4nLzmDiar+WqPiryc7vVpCM54jobolJfv9iMvGtG7F/60yiuu1J9NQscj+ST/zHzcmeA5+xc/Y41vwzjEsaB/Czp9348ronuGxBGw5ddRtfvtKET2oasEdyDc5sOYvHlGW4b24Jvu1eiL3ic/HAm4O48Fwmli3cgyfUGhzEi8EHTSPxi7D1eMRShVdayXFxpDc2Tkrx5NDXeJGDB87P+RLrZU5Yz83Gc7cKcGeHJU7fxcO3T0+iB01jiIdfo2K7fvRA2Ykmex6jX1sfoJ73LWh62nUEinqkj76AhC0VaG1kKdJ4FyOLsMPoUn0OsvM5gKYsMlDJ9F1oIHoHeumyGf2FwpHwwjqEE9egFr0P0o1TFFrjiYKrl6ATIwuROmU+svR1ROYKWzSYNwMFWFkg01ZTVBX0H6fOG+GWiV5wy4V9nHH3n9wOYTt3wu0e55jUzBkEVzn9eC1XJKziZhaf4RSKE9y15UVcZ3w+p+rK5n5L3cf9D8l89l4=", "period_kind": "te", "notes": [], "checksum": "de29ab3b041163864fabe32070319dff6688bfbcdbbf4be2958a4ce3a01196ae"}}}, "columns": {"depth": {"role": "fixed", "unit": "m", "symbol": "h"}, "radius": {"role": "fixed", "unit": "m", "symbol": "b"}, "roll_coupling": {"role": "fixed", "unit": "", "symbol": "\u03b4"}, "radius_over_submergence": {"role": "fixed", "unit": "", "symbol": "b/f"}, "mooring_over_radius": {"role": "searched", "unit": "", "symbol": "L/b"}, "wedge_over_radius": {"role": "fixed", "unit": "", "symbol": "c/b"}, "core_over_wedge": {"role": "fixed", "unit": "", "symbol": "a/c"}, "wedge_angle": {"role": "fixed", "unit": "deg", "symbol": "2\u03c3"}, "turbine": {"role": "searched", "unit": "", "symbol": "\u03bb\u0303"}, "drag_coefficient": {"role": "fixed", "unit": "", "symbol": "Cd"}, "wave_amplitude": {"role": "fixed", "unit": "m", "symbol": "A"}, "mass_ratio": {"role": "fixed", "unit": "", "symbol": "M/Mw"}, "gyration_over_radius": {"role": "fixed", "unit": "", "symbol": "K/b"}, "wedge_buoyancy": {"role": "fixed", "unit": "", "symbol": ""}, "air_compressibility": {"role": "fixed", "unit": "", "symbol": ""}, "gap_loss": {"role": "fixed", "unit": "", "symbol": "\u03b6"}, "water_density": {"role": "fixed", "unit": "kg/m\u00b3", "symbol": "\u03c1"}, "gravity": {"role": "fixed", "unit": "m/s\u00b2", "symbol": "g"}, "mean_power": {"role": "metric", "unit": "W/m", "symbol": ""}, "annual_energy": {"role": "metric", "unit": "J/m", "symbol": ""}, "annual_kwh": {"role": "metric", "unit": "kWh/m", "symbol": ""}, "captured_share": {"role": "metric", "unit": "", "symbol": ""}, "site_flux": {"role": "metric", "unit": "W/m", "symbol": ""}, "significant_pitch": {"role": "metric", "unit": "deg", "symbol": ""}, "max_significant_pitch": {"role": "metric", "unit": "deg", "symbol": ""}, "shortfall": {"role": "metric", "unit": "s", "symbol": ""}, "mean_efficiency": {"role": "metric", "unit": "", "symbol": ""}, "max_pitch": {"role": "metric", "unit": "deg/m", "symbol": ""}, "sloshing_period": {"role": "metric", "unit": "s", "symbol": ""}, "specific_gravity": {"role": "metric", "unit": "", "symbol": ""}}}');
INSERT INTO "study_user_attributes" VALUES(5,2,'wecopt:check','{"trial": 3, "change": 1.9228806632770192e-07, "warnings": []}');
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
INSERT INTO "trial_params" VALUES(1,1,'radius',6.0,'{"name": "IntDistribution", "attributes": {"low": 5, "high": 8, "log": false, "step": 1}}');
INSERT INTO "trial_params" VALUES(2,1,'roll_coupling',0.0,'{"name": "CategoricalDistribution", "attributes": {"choices": [1.0, 2.0]}}');
INSERT INTO "trial_params" VALUES(3,1,'mooring_over_radius',3.65,'{"name": "FloatDistribution", "attributes": {"low": 0.3, "high": 7.0, "log": false, "step": null}}');
INSERT INTO "trial_params" VALUES(4,1,'turbine',1.0,'{"name": "FloatDistribution", "attributes": {"low": 0.1, "high": 10.0, "log": true, "step": null}}');
INSERT INTO "trial_params" VALUES(5,2,'radius',8.0,'{"name": "IntDistribution", "attributes": {"low": 5, "high": 8, "log": false, "step": 1}}');
INSERT INTO "trial_params" VALUES(6,2,'roll_coupling',1.0,'{"name": "CategoricalDistribution", "attributes": {"choices": [1.0, 2.0]}}');
INSERT INTO "trial_params" VALUES(7,2,'mooring_over_radius',5.24373627770692,'{"name": "FloatDistribution", "attributes": {"low": 0.3, "high": 7.0, "log": false, "step": null}}');
INSERT INTO "trial_params" VALUES(8,2,'turbine',0.817197660204223,'{"name": "FloatDistribution", "attributes": {"low": 0.1, "high": 10.0, "log": true, "step": null}}');
INSERT INTO "trial_params" VALUES(9,3,'radius',6.0,'{"name": "IntDistribution", "attributes": {"low": 5, "high": 8, "log": false, "step": 1}}');
INSERT INTO "trial_params" VALUES(10,3,'roll_coupling',0.0,'{"name": "CategoricalDistribution", "attributes": {"choices": [1.0, 2.0]}}');
INSERT INTO "trial_params" VALUES(11,3,'mooring_over_radius',2.62050274401903,'{"name": "FloatDistribution", "attributes": {"low": 0.3, "high": 7.0, "log": false, "step": null}}');
INSERT INTO "trial_params" VALUES(12,3,'turbine',1.21331621894322,'{"name": "FloatDistribution", "attributes": {"low": 0.1, "high": 10.0, "log": true, "step": null}}');
INSERT INTO "trial_params" VALUES(13,4,'radius',5.0,'{"name": "IntDistribution", "attributes": {"low": 5, "high": 8, "log": false, "step": 1}}');
INSERT INTO "trial_params" VALUES(14,4,'roll_coupling',1.0,'{"name": "CategoricalDistribution", "attributes": {"choices": [1.0, 2.0]}}');
INSERT INTO "trial_params" VALUES(15,4,'mooring_over_radius',6.52952539149672,'{"name": "FloatDistribution", "attributes": {"low": 0.3, "high": 7.0, "log": false, "step": null}}');
INSERT INTO "trial_params" VALUES(16,4,'turbine',0.180272678019628,'{"name": "FloatDistribution", "attributes": {"low": 0.1, "high": 10.0, "log": true, "step": null}}');
INSERT INTO "trial_params" VALUES(17,5,'radius',7.0,'{"name": "IntDistribution", "attributes": {"low": 5, "high": 8, "log": false, "step": 1}}');
INSERT INTO "trial_params" VALUES(18,5,'roll_coupling',0.0,'{"name": "CategoricalDistribution", "attributes": {"choices": [1.0, 2.0]}}');
INSERT INTO "trial_params" VALUES(19,5,'mooring_over_radius',1.33097186997533,'{"name": "FloatDistribution", "attributes": {"low": 0.3, "high": 7.0, "log": false, "step": null}}');
INSERT INTO "trial_params" VALUES(20,5,'turbine',5.49640244965561,'{"name": "FloatDistribution", "attributes": {"low": 0.1, "high": 10.0, "log": true, "step": null}}');
INSERT INTO "trial_params" VALUES(21,6,'radius',7.0,'{"name": "IntDistribution", "attributes": {"low": 5, "high": 8, "log": false, "step": 1}}');
INSERT INTO "trial_params" VALUES(22,6,'roll_coupling',1.0,'{"name": "CategoricalDistribution", "attributes": {"choices": [1.0, 2.0]}}');
INSERT INTO "trial_params" VALUES(23,6,'mooring_over_radius',3.25961968142539,'{"name": "FloatDistribution", "attributes": {"low": 0.3, "high": 7.0, "log": false, "step": null}}');
INSERT INTO "trial_params" VALUES(24,6,'turbine',10.0,'{"name": "FloatDistribution", "attributes": {"low": 0.1, "high": 10.0, "log": true, "step": null}}');
INSERT INTO "trial_params" VALUES(25,7,'radius',5.0,'{"name": "IntDistribution", "attributes": {"low": 5, "high": 8, "log": false, "step": 1}}');
INSERT INTO "trial_params" VALUES(26,7,'roll_coupling',0.0,'{"name": "CategoricalDistribution", "attributes": {"choices": [1.0, 2.0]}}');
INSERT INTO "trial_params" VALUES(27,7,'mooring_over_radius',4.59505024850368,'{"name": "FloatDistribution", "attributes": {"low": 0.3, "high": 7.0, "log": false, "step": null}}');
INSERT INTO "trial_params" VALUES(28,7,'turbine',0.1,'{"name": "FloatDistribution", "attributes": {"low": 0.1, "high": 10.0, "log": true, "step": null}}');
INSERT INTO "trial_params" VALUES(29,8,'radius',6.0,'{"name": "IntDistribution", "attributes": {"low": 5, "high": 8, "log": false, "step": 1}}');
INSERT INTO "trial_params" VALUES(30,8,'roll_coupling',1.0,'{"name": "CategoricalDistribution", "attributes": {"choices": [1.0, 2.0]}}');
INSERT INTO "trial_params" VALUES(31,8,'mooring_over_radius',0.4623510536924,'{"name": "FloatDistribution", "attributes": {"low": 0.3, "high": 7.0, "log": false, "step": null}}');
INSERT INTO "trial_params" VALUES(32,8,'turbine',3.7250594118496,'{"name": "FloatDistribution", "attributes": {"low": 0.1, "high": 10.0, "log": true, "step": null}}');
INSERT INTO "trial_params" VALUES(33,9,'radius',8.0,'{"name": "IntDistribution", "attributes": {"low": 5, "high": 8, "log": false, "step": 1}}');
INSERT INTO "trial_params" VALUES(34,9,'roll_coupling',0.0,'{"name": "CategoricalDistribution", "attributes": {"choices": [1.0, 2.0]}}');
INSERT INTO "trial_params" VALUES(35,9,'mooring_over_radius',7.0,'{"name": "FloatDistribution", "attributes": {"low": 0.3, "high": 7.0, "log": false, "step": null}}');
INSERT INTO "trial_params" VALUES(36,9,'turbine',0.266444891589338,'{"name": "FloatDistribution", "attributes": {"low": 0.1, "high": 10.0, "log": true, "step": null}}');
INSERT INTO "trial_params" VALUES(37,10,'radius',8.0,'{"name": "IntDistribution", "attributes": {"low": 5, "high": 8, "log": false, "step": 1}}');
INSERT INTO "trial_params" VALUES(38,10,'roll_coupling',1.0,'{"name": "CategoricalDistribution", "attributes": {"choices": [1.0, 2.0]}}');
INSERT INTO "trial_params" VALUES(39,10,'mooring_over_radius',0.3,'{"name": "FloatDistribution", "attributes": {"low": 0.3, "high": 7.0, "log": false, "step": null}}');
INSERT INTO "trial_params" VALUES(40,10,'turbine',0.103817201540766,'{"name": "FloatDistribution", "attributes": {"low": 0.1, "high": 10.0, "log": true, "step": null}}');
INSERT INTO "trial_params" VALUES(41,11,'radius',6.0,'{"name": "IntDistribution", "attributes": {"low": 5, "high": 8, "log": false, "step": 1}}');
INSERT INTO "trial_params" VALUES(42,11,'roll_coupling',0.0,'{"name": "CategoricalDistribution", "attributes": {"choices": [1.0, 2.0]}}');
INSERT INTO "trial_params" VALUES(43,11,'mooring_over_radius',6.85684874728322,'{"name": "FloatDistribution", "attributes": {"low": 0.3, "high": 7.0, "log": false, "step": null}}');
INSERT INTO "trial_params" VALUES(44,11,'turbine',9.69996306921918,'{"name": "FloatDistribution", "attributes": {"low": 0.1, "high": 10.0, "log": true, "step": null}}');
INSERT INTO "trial_params" VALUES(45,12,'radius',5.0,'{"name": "IntDistribution", "attributes": {"low": 5, "high": 8, "log": false, "step": 1}}');
INSERT INTO "trial_params" VALUES(46,12,'roll_coupling',1.0,'{"name": "CategoricalDistribution", "attributes": {"choices": [1.0, 2.0]}}');
INSERT INTO "trial_params" VALUES(47,12,'mooring_over_radius',2.72500783789903,'{"name": "FloatDistribution", "attributes": {"low": 0.3, "high": 7.0, "log": false, "step": null}}');
INSERT INTO "trial_params" VALUES(48,12,'turbine',0.363214657438037,'{"name": "FloatDistribution", "attributes": {"low": 0.1, "high": 10.0, "log": true, "step": null}}');
INSERT INTO "trial_params" VALUES(49,13,'mooring_over_radius',1.65,'{"name": "FloatDistribution", "attributes": {"low": 0.3, "high": 3.0, "log": false, "step": null}}');
INSERT INTO "trial_params" VALUES(50,13,'turbine',1.0,'{"name": "FloatDistribution", "attributes": {"low": 0.1, "high": 10.0, "log": true, "step": null}}');
INSERT INTO "trial_params" VALUES(51,14,'mooring_over_radius',2.56911426331848,'{"name": "FloatDistribution", "attributes": {"low": 0.3, "high": 3.0, "log": false, "step": null}}');
INSERT INTO "trial_params" VALUES(52,14,'turbine',8.63029575763934,'{"name": "FloatDistribution", "attributes": {"low": 0.1, "high": 10.0, "log": true, "step": null}}');
INSERT INTO "trial_params" VALUES(53,15,'mooring_over_radius',0.474768921285868,'{"name": "FloatDistribution", "attributes": {"low": 0.3, "high": 3.0, "log": false, "step": null}}');
INSERT INTO "trial_params" VALUES(54,15,'turbine',0.1,'{"name": "FloatDistribution", "attributes": {"low": 0.1, "high": 10.0, "log": true, "step": null}}');
INSERT INTO "trial_params" VALUES(55,16,'mooring_over_radius',1.45854634925723,'{"name": "FloatDistribution", "attributes": {"low": 0.3, "high": 3.0, "log": false, "step": null}}');
INSERT INTO "trial_params" VALUES(56,16,'turbine',1.03587802664149,'{"name": "FloatDistribution", "attributes": {"low": 0.1, "high": 10.0, "log": true, "step": null}}');
INSERT INTO "trial_params" VALUES(57,17,'mooring_over_radius',1.99666655357927,'{"name": "FloatDistribution", "attributes": {"low": 0.3, "high": 3.0, "log": false, "step": null}}');
INSERT INTO "trial_params" VALUES(58,17,'turbine',0.818836762697761,'{"name": "FloatDistribution", "attributes": {"low": 0.1, "high": 10.0, "log": true, "step": null}}');
INSERT INTO "trial_params" VALUES(59,18,'mooring_over_radius',2.12790288761258,'{"name": "FloatDistribution", "attributes": {"low": 0.3, "high": 3.0, "log": false, "step": null}}');
INSERT INTO "trial_params" VALUES(60,18,'turbine',3.19389518917161,'{"name": "FloatDistribution", "attributes": {"low": 0.1, "high": 10.0, "log": true, "step": null}}');
INSERT INTO "trial_params" VALUES(61,19,'mooring_over_radius',1.02321389760822,'{"name": "FloatDistribution", "attributes": {"low": 0.3, "high": 3.0, "log": false, "step": null}}');
INSERT INTO "trial_params" VALUES(62,19,'turbine',0.267021409557482,'{"name": "FloatDistribution", "attributes": {"low": 0.1, "high": 10.0, "log": true, "step": null}}');
INSERT INTO "trial_params" VALUES(63,20,'mooring_over_radius',0.403502231799066,'{"name": "FloatDistribution", "attributes": {"low": 0.3, "high": 3.0, "log": false, "step": null}}');
INSERT INTO "trial_params" VALUES(64,20,'turbine',6.64685968362698,'{"name": "FloatDistribution", "attributes": {"low": 0.1, "high": 10.0, "log": true, "step": null}}');
INSERT INTO "trial_params" VALUES(65,21,'mooring_over_radius',3.0,'{"name": "FloatDistribution", "attributes": {"low": 0.3, "high": 3.0, "log": false, "step": null}}');
INSERT INTO "trial_params" VALUES(66,21,'turbine',0.127617028860963,'{"name": "FloatDistribution", "attributes": {"low": 0.1, "high": 10.0, "log": true, "step": null}}');
INSERT INTO "trial_params" VALUES(67,22,'mooring_over_radius',2.97748509597033,'{"name": "FloatDistribution", "attributes": {"low": 0.3, "high": 3.0, "log": false, "step": null}}');
INSERT INTO "trial_params" VALUES(68,22,'turbine',1.59166651649852,'{"name": "FloatDistribution", "attributes": {"low": 0.1, "high": 10.0, "log": true, "step": null}}');
INSERT INTO "trial_params" VALUES(69,23,'mooring_over_radius',0.3,'{"name": "FloatDistribution", "attributes": {"low": 0.3, "high": 3.0, "log": false, "step": null}}');
INSERT INTO "trial_params" VALUES(70,23,'turbine',0.530065220968778,'{"name": "FloatDistribution", "attributes": {"low": 0.1, "high": 10.0, "log": true, "step": null}}');
INSERT INTO "trial_params" VALUES(71,24,'mooring_over_radius',1.0505702278018,'{"name": "FloatDistribution", "attributes": {"low": 0.3, "high": 3.0, "log": false, "step": null}}');
INSERT INTO "trial_params" VALUES(72,24,'turbine',10.0,'{"name": "FloatDistribution", "attributes": {"low": 0.1, "high": 10.0, "log": true, "step": null}}');
CREATE TABLE trial_system_attributes (
	trial_system_attribute_id INTEGER NOT NULL, 
	trial_id INTEGER, 
	"key" VARCHAR(512), 
	value_json TEXT, 
	PRIMARY KEY (trial_system_attribute_id), 
	UNIQUE (trial_id, "key"), 
	FOREIGN KEY(trial_id) REFERENCES trials (trial_id)
);
INSERT INTO "trial_system_attributes" VALUES(1,1,'constraints','[-1e-06]');
INSERT INTO "trial_system_attributes" VALUES(2,2,'constraints','[-1e-06]');
INSERT INTO "trial_system_attributes" VALUES(3,3,'constraints','[-1e-06]');
INSERT INTO "trial_system_attributes" VALUES(4,4,'constraints','[0.8628577248300539]');
INSERT INTO "trial_system_attributes" VALUES(5,5,'constraints','[-1e-06]');
INSERT INTO "trial_system_attributes" VALUES(6,6,'constraints','[-1e-06]');
INSERT INTO "trial_system_attributes" VALUES(7,7,'constraints','[-1e-06]');
INSERT INTO "trial_system_attributes" VALUES(8,8,'constraints','[-1e-06]');
INSERT INTO "trial_system_attributes" VALUES(9,9,'constraints','[1.3333323333333331]');
INSERT INTO "trial_system_attributes" VALUES(10,10,'constraints','[-1e-06]');
INSERT INTO "trial_system_attributes" VALUES(11,11,'constraints','[1.1901810806165527]');
INSERT INTO "trial_system_attributes" VALUES(12,12,'constraints','[-1e-06]');
INSERT INTO "trial_system_attributes" VALUES(13,13,'constraints','[-1e-06]');
INSERT INTO "trial_system_attributes" VALUES(14,14,'constraints','[-1e-06]');
INSERT INTO "trial_system_attributes" VALUES(15,15,'constraints','[-1e-06]');
INSERT INTO "trial_system_attributes" VALUES(16,16,'constraints','[-1e-06]');
INSERT INTO "trial_system_attributes" VALUES(17,17,'constraints','[-1e-06]');
INSERT INTO "trial_system_attributes" VALUES(18,18,'constraints','[-1e-06]');
INSERT INTO "trial_system_attributes" VALUES(19,19,'constraints','[-1e-06]');
INSERT INTO "trial_system_attributes" VALUES(20,20,'constraints','[-1e-06]');
INSERT INTO "trial_system_attributes" VALUES(21,21,'constraints','[-1e-06]');
INSERT INTO "trial_system_attributes" VALUES(22,22,'constraints','[-1e-06]');
INSERT INTO "trial_system_attributes" VALUES(23,23,'constraints','[-1e-06]');
INSERT INTO "trial_system_attributes" VALUES(24,24,'constraints','[-1e-06]');
CREATE TABLE trial_user_attributes (
	trial_user_attribute_id INTEGER NOT NULL, 
	trial_id INTEGER, 
	"key" VARCHAR(512), 
	value_json TEXT, 
	PRIMARY KEY (trial_user_attribute_id), 
	UNIQUE (trial_id, "key"), 
	FOREIGN KEY(trial_id) REFERENCES trials (trial_id)
);
INSERT INTO "trial_user_attributes" VALUES(1,1,'shortfall','2.5533820816856623');
INSERT INTO "trial_user_attributes" VALUES(2,1,'mean_efficiency','0.07443631971905627');
INSERT INTO "trial_user_attributes" VALUES(3,1,'max_pitch','3.2370176376710025');
INSERT INTO "trial_user_attributes" VALUES(4,1,'sloshing_period','4.417060900948901');
INSERT INTO "trial_user_attributes" VALUES(5,1,'specific_gravity','0.63875');
INSERT INTO "trial_user_attributes" VALUES(6,1,'wecopt','{"number": 0, "leg": 0, "state": "complete", "reason": "", "derived": {"depth": 42}, "violations": {"the hull is submerged": -0.249998, "the hull is clear of the bed": -4.666664666666667, "the pivot is not below the bed": -2.016666666666667, "the hull is buoyant": -0.36124799999999996, "the core is within the wedge": -0.0, "the wedge is clear of the hull": -0.849998, "max_pitch <= 16": -12.762982362328998}, "seconds": 0.017345, "logged": 1797749996.939}');
INSERT INTO "trial_user_attributes" VALUES(7,2,'shortfall','2.4391593569828216');
INSERT INTO "trial_user_attributes" VALUES(8,2,'mean_efficiency','0.09347344050286306');
INSERT INTO "trial_user_attributes" VALUES(9,2,'max_pitch','1.3244552324754963');
INSERT INTO "trial_user_attributes" VALUES(10,2,'sloshing_period','5.100384326964523');
INSERT INTO "trial_user_attributes" VALUES(11,2,'specific_gravity','0.63875');
INSERT INTO "trial_user_attributes" VALUES(12,2,'wecopt','{"number": 1, "leg": 0, "state": "complete", "reason": "", "derived": {"depth": 56}, "violations": {"the hull is submerged": -0.249998, "the hull is clear of the bed": -4.666664666666667, "the pivot is not below the bed": -0.4229303889597471, "the hull is buoyant": -0.36124799999999996, "the core is within the wedge": -0.0, "the wedge is clear of the hull": -0.849998, "max_pitch <= 16": -14.675544767524503}, "seconds": 0.00381, "logged": 1797749996.97}');
INSERT INTO "trial_user_attributes" VALUES(13,3,'shortfall','2.392738469783626');
INSERT INTO "trial_user_attributes" VALUES(14,3,'mean_efficiency','0.10121025503606239');
INSERT INTO "trial_user_attributes" VALUES(15,3,'max_pitch','4.945107420219042');
INSERT INTO "trial_user_attributes" VALUES(16,3,'sloshing_period','4.417060900948901');
INSERT INTO "trial_user_attributes" VALUES(17,3,'specific_gravity','0.63875');
INSERT INTO "trial_user_attributes" VALUES(18,3,'wecopt','{"number": 2, "leg": 0, "state": "complete", "reason": "", "derived": {"depth": 42}, "violations": {"the hull is submerged": -0.249998, "the hull is clear of the bed": -4.666664666666667, "the pivot is not below the bed": -3.046163922647637, "the hull is buoyant": -0.36124799999999996, "the core is within the wedge": -0.0, "the wedge is clear of the hull": -0.849998, "max_pitch <= 16": -11.054892579780958}, "seconds": 0.001037, "logged": 1797749996.972}');
INSERT INTO "trial_user_attributes" VALUES(19,4,'wecopt','{"number": 3, "leg": 0, "state": "infeasible", "reason": "the pivot is not below the bed: missed by 0.8629", "derived": {"depth": 35}, "violations": {"the hull is submerged": -0.249998, "the hull is clear of the bed": -4.666664666666666, "the pivot is not below the bed": 0.8628587248300539, "the hull is buoyant": -0.36124799999999996, "the core is within the wedge": -0.0, "the wedge is clear of the hull": -0.849998}, "seconds": 0.000205, "logged": 1797749996.972}');
INSERT INTO "trial_user_attributes" VALUES(20,5,'shortfall','2.253419816153471');
INSERT INTO "trial_user_attributes" VALUES(21,5,'mean_efficiency','0.12443003064108815');
INSERT INTO "trial_user_attributes" VALUES(22,5,'max_pitch','9.332402783156066');
INSERT INTO "trial_user_attributes" VALUES(23,5,'sloshing_period','4.770971905804173');
INSERT INTO "trial_user_attributes" VALUES(24,5,'specific_gravity','0.63875');
INSERT INTO "trial_user_attributes" VALUES(25,5,'wecopt','{"number": 4, "leg": 0, "state": "complete", "reason": "", "derived": {"depth": 49}, "violations": {"the hull is submerged": -0.249998, "the hull is clear of the bed": -4.666664666666666, "the pivot is not below the bed": -4.335694796691336, "the hull is buoyant": -0.36124799999999996, "the core is within the wedge": -0.0, "the wedge is clear of the hull": -0.849998, "max_pitch <= 16": -6.667597216843934}, "seconds": 0.002166, "logged": 1797749996.975}');
INSERT INTO "trial_user_attributes" VALUES(26,6,'shortfall','2.67933727965328');
INSERT INTO "trial_user_attributes" VALUES(27,6,'mean_efficiency','0.05344378672445337');
INSERT INTO "trial_user_attributes" VALUES(28,6,'max_pitch','2.7130951609702953');
INSERT INTO "trial_user_attributes" VALUES(29,6,'sloshing_period','4.770971905804173');
INSERT INTO "trial_user_attributes" VALUES(30,6,'specific_gravity','0.63875');
INSERT INTO "trial_user_attributes" VALUES(31,6,'wecopt','{"number": 5, "leg": 0, "state": "complete", "reason": "", "derived": {"depth": 49}, "violations": {"the hull is submerged": -0.249998, "the hull is clear of the bed": -4.666664666666666, "the pivot is not below the bed": -2.407046985241276, "the hull is buoyant": -0.36124799999999996, "the core is within the wedge": -0.0, "the wedge is clear of the hull": -0.849998, "max_pitch <= 16": -13.286904839029704}, "seconds": 0.000752, "logged": 1797749996.976}');
INSERT INTO "trial_user_attributes" VALUES(32,7,'shortfall','2.9392699977631858');
INSERT INTO "trial_user_attributes" VALUES(33,7,'mean_efficiency','0.010121667039469017');
INSERT INTO "trial_user_attributes" VALUES(34,7,'max_pitch','3.582663920800922');
INSERT INTO "trial_user_attributes" VALUES(35,7,'sloshing_period','4.032206488873009');
INSERT INTO "trial_user_attributes" VALUES(36,7,'specific_gravity','0.63875');
INSERT INTO "trial_user_attributes" VALUES(37,7,'wecopt','{"number": 6, "leg": 0, "state": "complete", "reason": "", "derived": {"depth": 35}, "violations": {"the hull is submerged": -0.249998, "the hull is clear of the bed": -4.666664666666666, "the pivot is not below the bed": -1.0716164181629857, "the hull is buoyant": -0.36124799999999996, "the core is within the wedge": -0.0, "the wedge is clear of the hull": -0.849998, "max_pitch <= 16": -12.417336079199078}, "seconds": 0.001846, "logged": 1797749996.978}');
INSERT INTO "trial_user_attributes" VALUES(38,8,'shortfall','1.2170877673193063');
INSERT INTO "trial_user_attributes" VALUES(39,8,'mean_efficiency','0.2971520387801156');
INSERT INTO "trial_user_attributes" VALUES(40,8,'max_pitch','13.56616937354572');
INSERT INTO "trial_user_attributes" VALUES(41,8,'sloshing_period','4.417060900948901');
INSERT INTO "trial_user_attributes" VALUES(42,8,'specific_gravity','0.63875');
INSERT INTO "trial_user_attributes" VALUES(43,8,'wecopt','{"number": 7, "leg": 0, "state": "complete", "reason": "", "derived": {"depth": 42}, "violations": {"the hull is submerged": -0.249998, "the hull is clear of the bed": -4.666664666666667, "the pivot is not below the bed": -5.204315612974267, "the hull is buoyant": -0.36124799999999996, "the core is within the wedge": -0.0, "the wedge is clear of the hull": -0.849998, "max_pitch <= 16": -2.433830626454281}, "seconds": 0.000976, "logged": 1797749996.979}');
INSERT INTO "trial_user_attributes" VALUES(44,9,'wecopt','{"number": 8, "leg": 0, "state": "infeasible", "reason": "the pivot is not below the bed: missed by 1.333", "derived": {"depth": 56}, "violations": {"the hull is submerged": -0.249998, "the hull is clear of the bed": -4.666664666666667, "the pivot is not below the bed": 1.333333333333333, "the hull is buoyant": -0.36124799999999996, "the core is within the wedge": -0.0, "the wedge is clear of the hull": -0.849998}, "seconds": 0.00031, "logged": 1797749997.033}');
INSERT INTO "trial_user_attributes" VALUES(45,10,'shortfall','2.650498477531555');
INSERT INTO "trial_user_attributes" VALUES(46,10,'mean_efficiency','0.05825025374474083');
INSERT INTO "trial_user_attributes" VALUES(47,10,'max_pitch','15.770164847121789');
INSERT INTO "trial_user_attributes" VALUES(48,10,'sloshing_period','5.100384326964523');
INSERT INTO "trial_user_attributes" VALUES(49,10,'specific_gravity','0.63875');
INSERT INTO "trial_user_attributes" VALUES(50,10,'wecopt','{"number": 9, "leg": 0, "state": "complete", "reason": "", "derived": {"depth": 56}, "violations": {"the hull is submerged": -0.249998, "the hull is clear of the bed": -4.666664666666667, "the pivot is not below the bed": -5.366666666666667, "the hull is buoyant": -0.36124799999999996, "the core is within the wedge": -0.0, "the wedge is clear of the hull": -0.849998, "max_pitch <= 16": -0.229835152878211}, "seconds": 0.001875, "logged": 1797749997.036}');
INSERT INTO "trial_user_attributes" VALUES(51,11,'wecopt','{"number": 10, "leg": 0, "state": "infeasible", "reason": "the pivot is not below the bed: missed by 1.19", "derived": {"depth": 42}, "violations": {"the hull is submerged": -0.249998, "the hull is clear of the bed": -4.666664666666667, "the pivot is not below the bed": 1.1901820806165526, "the hull is buoyant": -0.36124799999999996, "the core is within the wedge": -0.0, "the wedge is clear of the hull": -0.849998}, "seconds": 0.000202, "logged": 1797749997.036}');
INSERT INTO "trial_user_attributes" VALUES(52,12,'shortfall','2.196385044647095');
INSERT INTO "trial_user_attributes" VALUES(53,12,'mean_efficiency','0.13393582589215078');
INSERT INTO "trial_user_attributes" VALUES(54,12,'max_pitch','8.3262390246856');
INSERT INTO "trial_user_attributes" VALUES(55,12,'sloshing_period','4.032206488873009');
INSERT INTO "trial_user_attributes" VALUES(56,12,'specific_gravity','0.63875');
INSERT INTO "trial_user_attributes" VALUES(57,12,'wecopt','{"number": 11, "leg": 0, "state": "complete", "reason": "", "derived": {"depth": 35}, "violations": {"the hull is submerged": -0.249998, "the hull is clear of the bed": -4.666664666666666, "the pivot is not below the bed": -2.941658828767636, "the hull is buoyant": -0.36124799999999996, "the core is within the wedge": -0.0, "the wedge is clear of the hull": -0.849998, "max_pitch <= 16": -7.6737609753144}, "seconds": 0.000802, "logged": 1797749997.037}');
INSERT INTO "trial_user_attributes" VALUES(58,13,'mean_power','2740.771535621766');
INSERT INTO "trial_user_attributes" VALUES(59,13,'annual_energy','86492171812.53745');
INSERT INTO "trial_user_attributes" VALUES(60,13,'annual_kwh','24025.603281260403');
INSERT INTO "trial_user_attributes" VALUES(61,13,'captured_share','0.1649275097023221');
INSERT INTO "trial_user_attributes" VALUES(62,13,'site_flux','16618.037467300564');
INSERT INTO "trial_user_attributes" VALUES(63,13,'significant_pitch','4.769762594775114');
INSERT INTO "trial_user_attributes" VALUES(64,13,'max_significant_pitch','4.769762594775114');
INSERT INTO "trial_user_attributes" VALUES(65,13,'shortfall','1.9380170147834794');
INSERT INTO "trial_user_attributes" VALUES(66,13,'mean_efficiency','0.17699716420275344');
INSERT INTO "trial_user_attributes" VALUES(67,13,'max_pitch','6.9971225808171305');
INSERT INTO "trial_user_attributes" VALUES(68,13,'sloshing_period','4.770974535082724');
INSERT INTO "trial_user_attributes" VALUES(69,13,'specific_gravity','0.63875');
INSERT INTO "trial_user_attributes" VALUES(70,13,'wecopt','{"number": 0, "leg": 0, "state": "complete", "reason": "", "derived": {}, "violations": {"the hull is submerged": -0.249998, "the hull is clear of the bed": -4.809521809523809, "the pivot is not below the bed": -4.15952380952381, "the hull is buoyant": -0.36124799999999996, "the core is within the wedge": -0.0, "the wedge is clear of the hull": -0.849998}, "seconds": 0.006477, "logged": 1797749997.081}');
INSERT INTO "trial_user_attributes" VALUES(71,14,'mean_power','670.9799418846617');
INSERT INTO "trial_user_attributes" VALUES(72,14,'annual_energy','21174516614.019398');
INSERT INTO "trial_user_attributes" VALUES(73,14,'annual_kwh','5881.810170560944');
INSERT INTO "trial_user_attributes" VALUES(74,14,'captured_share','0.04037660543279878');
INSERT INTO "trial_user_attributes" VALUES(75,14,'site_flux','16618.037467300564');
INSERT INTO "trial_user_attributes" VALUES(76,14,'significant_pitch','2.549814693146559');
INSERT INTO "trial_user_attributes" VALUES(77,14,'max_significant_pitch','2.549814693146559');
INSERT INTO "trial_user_attributes" VALUES(78,14,'shortfall','2.6859954698951958');
INSERT INTO "trial_user_attributes" VALUES(79,14,'mean_efficiency','0.05233408835080067');
INSERT INTO "trial_user_attributes" VALUES(80,14,'max_pitch','3.7151438498998077');
INSERT INTO "trial_user_attributes" VALUES(81,14,'sloshing_period','4.770974535082724');
INSERT INTO "trial_user_attributes" VALUES(82,14,'specific_gravity','0.63875');
INSERT INTO "trial_user_attributes" VALUES(83,14,'wecopt','{"number": 1, "leg": 0, "state": "complete", "reason": "", "derived": {}, "violations": {"the hull is submerged": -0.249998, "the hull is clear of the bed": -4.809521809523809, "the pivot is not below the bed": -3.2404095462053295, "the hull is buoyant": -0.36124799999999996, "the core is within the wedge": -0.0, "the wedge is clear of the hull": -0.849998}, "seconds": 0.001341, "logged": 1797749997.083}');
INSERT INTO "trial_user_attributes" VALUES(84,15,'mean_power','1186.3397953025597');
INSERT INTO "trial_user_attributes" VALUES(85,15,'annual_energy','37438036724.24006');
INSERT INTO "trial_user_attributes" VALUES(86,15,'annual_kwh','10399.454645622238');
INSERT INTO "trial_user_attributes" VALUES(87,15,'captured_share','0.07138868218566298');
INSERT INTO "trial_user_attributes" VALUES(88,15,'site_flux','16618.037467300564');
INSERT INTO "trial_user_attributes" VALUES(89,15,'significant_pitch','11.230962866020077');
INSERT INTO "trial_user_attributes" VALUES(90,15,'max_significant_pitch','11.230962866020077');
INSERT INTO "trial_user_attributes" VALUES(91,15,'shortfall','2.488859119292629');
INSERT INTO "trial_user_attributes" VALUES(92,15,'mean_efficiency','0.0851901467845619');
INSERT INTO "trial_user_attributes" VALUES(93,15,'max_pitch','13.744104710259585');
INSERT INTO "trial_user_attributes" VALUES(94,15,'sloshing_period','4.770974535082724');
INSERT INTO "trial_user_attributes" VALUES(95,15,'specific_gravity','0.63875');
INSERT INTO "trial_user_attributes" VALUES(96,15,'wecopt','{"number": 2, "leg": 0, "state": "complete", "reason": "", "derived": {}, "violations": {"the hull is submerged": -0.249998, "the hull is clear of the bed": -4.809521809523809, "the pivot is not below the bed": -5.334754888237941, "the hull is buoyant": -0.36124799999999996, "the core is within the wedge": -0.0, "the wedge is clear of the hull": -0.849998}, "seconds": 0.0012, "logged": 1797749997.085}');
INSERT INTO "trial_user_attributes" VALUES(97,16,'mean_power','3315.4357622898747');
INSERT INTO "trial_user_attributes" VALUES(98,16,'annual_energy','104627195612.03896');
INSERT INTO "trial_user_attributes" VALUES(99,16,'annual_kwh','29063.109892233042');
INSERT INTO "trial_user_attributes" VALUES(100,16,'captured_share','0.1995082613583994');
INSERT INTO "trial_user_attributes" VALUES(101,16,'site_flux','16618.037467300564');
INSERT INTO "trial_user_attributes" VALUES(102,16,'significant_pitch','5.619832580366378');
INSERT INTO "trial_user_attributes" VALUES(103,16,'max_significant_pitch','5.619832580366378');
INSERT INTO "trial_user_attributes" VALUES(104,16,'shortfall','1.753476217286751');
INSERT INTO "trial_user_attributes" VALUES(105,16,'mean_efficiency','0.20775396378554148');
INSERT INTO "trial_user_attributes" VALUES(106,16,'max_pitch','8.325065686721016');
INSERT INTO "trial_user_attributes" VALUES(107,16,'sloshing_period','4.770974535082724');
INSERT INTO "trial_user_attributes" VALUES(108,16,'specific_gravity','0.63875');
INSERT INTO "trial_user_attributes" VALUES(109,16,'wecopt','{"number": 3, "leg": 0, "state": "complete", "reason": "", "derived": {}, "violations": {"the hull is submerged": -0.249998, "the hull is clear of the bed": -4.809521809523809, "the pivot is not below the bed": -4.350977460266579, "the hull is buoyant": -0.36124799999999996, "the core is within the wedge": -0.0, "the wedge is clear of the hull": -0.849998}, "seconds": 0.001208, "logged": 1797749997.086}');
INSERT INTO "trial_user_attributes" VALUES(110,17,'mean_power','2043.4679571540569');
INSERT INTO "trial_user_attributes" VALUES(111,17,'annual_energy','64486944404.68487');
INSERT INTO "trial_user_attributes" VALUES(112,17,'annual_kwh','17913.040112412462');
INSERT INTO "trial_user_attributes" VALUES(113,17,'captured_share','0.12296686423863251');
INSERT INTO "trial_user_attributes" VALUES(114,17,'site_flux','16618.037467300564');
INSERT INTO "trial_user_attributes" VALUES(115,17,'significant_pitch','3.7626543873851657');
INSERT INTO "trial_user_attributes" VALUES(116,17,'max_significant_pitch','3.7626543873851657');
INSERT INTO "trial_user_attributes" VALUES(117,17,'shortfall','2.191693768238972');
INSERT INTO "trial_user_attributes" VALUES(118,17,'mean_efficiency','0.13471770529350466');
INSERT INTO "trial_user_attributes" VALUES(119,17,'max_pitch','5.445992573017446');
INSERT INTO "trial_user_attributes" VALUES(120,17,'sloshing_period','4.770974535082724');
INSERT INTO "trial_user_attributes" VALUES(121,17,'specific_gravity','0.63875');
INSERT INTO "trial_user_attributes" VALUES(122,17,'wecopt','{"number": 4, "leg": 0, "state": "complete", "reason": "", "derived": {}, "violations": {"the hull is submerged": -0.249998, "the hull is clear of the bed": -4.809521809523809, "the pivot is not below the bed": -3.8128572559445395, "the hull is buoyant": -0.36124799999999996, "the core is within the wedge": -0.0, "the wedge is clear of the hull": -0.849998}, "seconds": 0.001159, "logged": 1797749997.088}');
INSERT INTO "trial_user_attributes" VALUES(123,18,'mean_power','1445.9235257014398');
INSERT INTO "trial_user_attributes" VALUES(124,18,'annual_energy','45629876254.67576');
INSERT INTO "trial_user_attributes" VALUES(125,18,'annual_kwh','12674.965626298821');
INSERT INTO "trial_user_attributes" VALUES(126,18,'captured_share','0.08700928304841016');
INSERT INTO "trial_user_attributes" VALUES(127,18,'site_flux','16618.037467300564');
INSERT INTO "trial_user_attributes" VALUES(128,18,'significant_pitch','3.224688047374266');
INSERT INTO "trial_user_attributes" VALUES(129,18,'max_significant_pitch','3.224688047374266');
INSERT INTO "trial_user_attributes" VALUES(130,18,'shortfall','2.3207266418093897');
INSERT INTO "trial_user_attributes" VALUES(131,18,'mean_efficiency','0.11321222636510171');
INSERT INTO "trial_user_attributes" VALUES(132,18,'max_pitch','4.735174286622619');
INSERT INTO "trial_user_attributes" VALUES(133,18,'sloshing_period','4.770974535082724');
INSERT INTO "trial_user_attributes" VALUES(134,18,'specific_gravity','0.63875');
INSERT INTO "trial_user_attributes" VALUES(135,18,'wecopt','{"number": 5, "leg": 0, "state": "complete", "reason": "", "derived": {}, "violations": {"the hull is submerged": -0.249998, "the hull is clear of the bed": -4.809521809523809, "the pivot is not below the bed": -3.6816209219112292, "the hull is buoyant": -0.36124799999999996, "the core is within the wedge": -0.0, "the wedge is clear of the hull": -0.849998}, "seconds": 0.000911, "logged": 1797749997.089}');
INSERT INTO "trial_user_attributes" VALUES(136,19,'mean_power','4136.3288893095');
INSERT INTO "trial_user_attributes" VALUES(137,19,'annual_energy','130532612557.27347');
INSERT INTO "trial_user_attributes" VALUES(138,19,'annual_kwh','36259.05904368708');
INSERT INTO "trial_user_attributes" VALUES(139,19,'captured_share','0.24890597926792407');
INSERT INTO "trial_user_attributes" VALUES(140,19,'site_flux','16618.037467300564');
INSERT INTO "trial_user_attributes" VALUES(141,19,'significant_pitch','10.380084966740048');
INSERT INTO "trial_user_attributes" VALUES(142,19,'max_significant_pitch','10.380084966740048');
INSERT INTO "trial_user_attributes" VALUES(143,19,'shortfall','1.6726487962686765');
INSERT INTO "trial_user_attributes" VALUES(144,19,'mean_efficiency','0.22122520062188725');
INSERT INTO "trial_user_attributes" VALUES(145,19,'max_pitch','17.25027182866524');
INSERT INTO "trial_user_attributes" VALUES(146,19,'sloshing_period','4.770974535082724');
INSERT INTO "trial_user_attributes" VALUES(147,19,'specific_gravity','0.63875');
INSERT INTO "trial_user_attributes" VALUES(148,19,'wecopt','{"number": 6, "leg": 0, "state": "complete", "reason": "", "derived": {}, "violations": {"the hull is submerged": -0.249998, "the hull is clear of the bed": -4.809521809523809, "the pivot is not below the bed": -4.786309911915589, "the hull is buoyant": -0.36124799999999996, "the core is within the wedge": -0.0, "the wedge is clear of the hull": -0.849998}, "seconds": 0.001103, "logged": 1797749997.09}');
INSERT INTO "trial_user_attributes" VALUES(149,20,'mean_power','6185.42424560005');
INSERT INTO "trial_user_attributes" VALUES(150,20,'annual_energy','195197144172.94815');
INSERT INTO "trial_user_attributes" VALUES(151,20,'annual_kwh','54221.42893693004');
INSERT INTO "trial_user_attributes" VALUES(152,20,'captured_share','0.37221147549890626');
INSERT INTO "trial_user_attributes" VALUES(153,20,'site_flux','16618.037467300564');
INSERT INTO "trial_user_attributes" VALUES(154,20,'significant_pitch','18.809018550860607');
INSERT INTO "trial_user_attributes" VALUES(155,20,'max_significant_pitch','18.809018550860607');
INSERT INTO "trial_user_attributes" VALUES(156,20,'shortfall','0.6217973437638791');
INSERT INTO "trial_user_attributes" VALUES(157,20,'mean_efficiency','0.3963671093726868');
INSERT INTO "trial_user_attributes" VALUES(158,20,'max_pitch','30.44809800842529');
INSERT INTO "trial_user_attributes" VALUES(159,20,'sloshing_period','4.770974535082724');
INSERT INTO "trial_user_attributes" VALUES(160,20,'specific_gravity','0.63875');
INSERT INTO "trial_user_attributes" VALUES(161,20,'wecopt','{"number": 7, "leg": 0, "state": "complete", "reason": "", "derived": {}, "violations": {"the hull is submerged": -0.249998, "the hull is clear of the bed": -4.809521809523809, "the pivot is not below the bed": -5.406021577724744, "the hull is buoyant": -0.36124799999999996, "the core is within the wedge": -0.0, "the wedge is clear of the hull": -0.849998}, "seconds": 0.000889, "logged": 1797749997.091}');
INSERT INTO "trial_user_attributes" VALUES(162,21,'mean_power','334.365855144193');
INSERT INTO "trial_user_attributes" VALUES(163,21,'annual_energy','10551783910.298386');
INSERT INTO "trial_user_attributes" VALUES(164,21,'annual_kwh','2931.051086193996');
INSERT INTO "trial_user_attributes" VALUES(165,21,'captured_share','0.020120658399171813');
INSERT INTO "trial_user_attributes" VALUES(166,21,'site_flux','16618.037467300564');
INSERT INTO "trial_user_attributes" VALUES(167,21,'significant_pitch','2.4283747471063815');
INSERT INTO "trial_user_attributes" VALUES(168,21,'max_significant_pitch','2.4283747471063815');
INSERT INTO "trial_user_attributes" VALUES(169,21,'shortfall','2.870903715840872');
INSERT INTO "trial_user_attributes" VALUES(170,21,'mean_efficiency','0.021516047359854625');
INSERT INTO "trial_user_attributes" VALUES(171,21,'max_pitch','3.4343896264618454');
INSERT INTO "trial_user_attributes" VALUES(172,21,'sloshing_period','4.770974535082724');
INSERT INTO "trial_user_attributes" VALUES(173,21,'specific_gravity','0.63875');
INSERT INTO "trial_user_attributes" VALUES(174,21,'wecopt','{"number": 8, "leg": 0, "state": "complete", "reason": "", "derived": {}, "violations": {"the hull is submerged": -0.249998, "the hull is clear of the bed": -4.809521809523809, "the pivot is not below the bed": -2.8095238095238093, "the hull is buoyant": -0.36124799999999996, "the core is within the wedge": -0.0, "the wedge is clear of the hull": -0.849998}, "seconds": 0.00077, "logged": 1797749997.092}');
INSERT INTO "trial_user_attributes" VALUES(175,22,'mean_power','1349.315613183403');
INSERT INTO "trial_user_attributes" VALUES(176,22,'annual_energy','42581162394.59656');
INSERT INTO "trial_user_attributes" VALUES(177,22,'annual_kwh','11828.10066516571');
INSERT INTO "trial_user_attributes" VALUES(178,22,'captured_share','0.08119584613035452');
INSERT INTO "trial_user_attributes" VALUES(179,22,'site_flux','16618.037467300564');
INSERT INTO "trial_user_attributes" VALUES(180,22,'significant_pitch','2.178963922847409');
INSERT INTO "trial_user_attributes" VALUES(181,22,'max_significant_pitch','2.178963922847409');
INSERT INTO "trial_user_attributes" VALUES(182,22,'shortfall','2.372926458996808');
INSERT INTO "trial_user_attributes" VALUES(183,22,'mean_efficiency','0.10451225683386528');
INSERT INTO "trial_user_attributes" VALUES(184,22,'max_pitch','3.1089225669627463');
INSERT INTO "trial_user_attributes" VALUES(185,22,'sloshing_period','4.770974535082724');
INSERT INTO "trial_user_attributes" VALUES(186,22,'specific_gravity','0.63875');
INSERT INTO "trial_user_attributes" VALUES(187,22,'wecopt','{"number": 9, "leg": 0, "state": "complete", "reason": "", "derived": {}, "violations": {"the hull is submerged": -0.249998, "the hull is clear of the bed": -4.809521809523809, "the pivot is not below the bed": -2.8320387135534792, "the hull is buoyant": -0.36124799999999996, "the core is within the wedge": -0.0, "the wedge is clear of the hull": -0.849998}, "seconds": 0.000754, "logged": 1797749997.093}');
INSERT INTO "trial_user_attributes" VALUES(188,23,'mean_power','2636.051673746054');
INSERT INTO "trial_user_attributes" VALUES(189,23,'annual_energy','83187464299.40848');
INSERT INTO "trial_user_attributes" VALUES(190,23,'annual_kwh','23107.62897205791');
INSERT INTO "trial_user_attributes" VALUES(191,23,'captured_share','0.1586259315477554');
INSERT INTO "trial_user_attributes" VALUES(192,23,'site_flux','16618.037467300564');
INSERT INTO "trial_user_attributes" VALUES(193,23,'significant_pitch','9.151197368407761');
INSERT INTO "trial_user_attributes" VALUES(194,23,'max_significant_pitch','9.151197368407761');
INSERT INTO "trial_user_attributes" VALUES(195,23,'shortfall','1.7764287552121847');
INSERT INTO "trial_user_attributes" VALUES(196,23,'mean_efficiency','0.2039285407979692');
INSERT INTO "trial_user_attributes" VALUES(197,23,'max_pitch','16.122640962662185');
INSERT INTO "trial_user_attributes" VALUES(198,23,'sloshing_period','4.770974535082724');
INSERT INTO "trial_user_attributes" VALUES(199,23,'specific_gravity','0.63875');
INSERT INTO "trial_user_attributes" VALUES(200,23,'wecopt','{"number": 10, "leg": 0, "state": "complete", "reason": "", "derived": {}, "violations": {"the hull is submerged": -0.249998, "the hull is clear of the bed": -4.809521809523809, "the pivot is not below the bed": -5.5095238095238095, "the hull is buoyant": -0.36124799999999996, "the core is within the wedge": -0.0, "the wedge is clear of the hull": -0.849998}, "seconds": 0.000836, "logged": 1797749997.094}');
INSERT INTO "trial_user_attributes" VALUES(201,24,'mean_power','1597.8047294053072');
INSERT INTO "trial_user_attributes" VALUES(202,24,'annual_energy','50422882528.68092');
INSERT INTO "trial_user_attributes" VALUES(203,24,'annual_kwh','14006.356257966923');
INSERT INTO "trial_user_attributes" VALUES(204,24,'captured_share','0.09614882217887157');
INSERT INTO "trial_user_attributes" VALUES(205,24,'site_flux','16618.037467300564');
INSERT INTO "trial_user_attributes" VALUES(206,24,'significant_pitch','9.295552778175232');
INSERT INTO "trial_user_attributes" VALUES(207,24,'max_significant_pitch','9.295552778175232');
INSERT INTO "trial_user_attributes" VALUES(208,24,'shortfall','2.3915469134773097');
INSERT INTO "trial_user_attributes" VALUES(209,24,'mean_efficiency','0.10140884775378173');
INSERT INTO "trial_user_attributes" VALUES(210,24,'max_pitch','13.867958128417294');
INSERT INTO "trial_user_attributes" VALUES(211,24,'sloshing_period','4.770974535082724');
INSERT INTO "trial_user_attributes" VALUES(212,24,'specific_gravity','0.63875');
INSERT INTO "trial_user_attributes" VALUES(213,24,'wecopt','{"number": 11, "leg": 0, "state": "complete", "reason": "", "derived": {}, "violations": {"the hull is submerged": -0.249998, "the hull is clear of the bed": -4.809521809523809, "the pivot is not below the bed": -4.758953581722009, "the hull is buoyant": -0.36124799999999996, "the core is within the wedge": -0.0, "the wedge is clear of the hull": -0.849998}, "seconds": 0.000753, "logged": 1797749997.095}');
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
INSERT INTO "trial_values" VALUES(1,1,0,2.55338208168566227485e+00,'FINITE');
INSERT INTO "trial_values" VALUES(2,2,0,2.43915935698282160259e+00,'FINITE');
INSERT INTO "trial_values" VALUES(3,3,0,2.39273846978362580983e+00,'FINITE');
INSERT INTO "trial_values" VALUES(4,5,0,2.25341981615347108913e+00,'FINITE');
INSERT INTO "trial_values" VALUES(5,6,0,2.67933727965328,'FINITE');
INSERT INTO "trial_values" VALUES(6,7,0,2.93926999776318575996e+00,'FINITE');
INSERT INTO "trial_values" VALUES(7,8,0,1.21708776731930634618e+00,'FINITE');
INSERT INTO "trial_values" VALUES(8,10,0,2.65049847753155498608e+00,'FINITE');
INSERT INTO "trial_values" VALUES(9,12,0,2.19638504464709516383e+00,'FINITE');
INSERT INTO "trial_values" VALUES(10,13,0,4.76976259477511366213e+00,'FINITE');
INSERT INTO "trial_values" VALUES(11,13,1,2.7407715356217659064e+03,'FINITE');
INSERT INTO "trial_values" VALUES(12,14,0,2.54981469314655884161e+00,'FINITE');
INSERT INTO "trial_values" VALUES(13,14,1,6.7097994188466168453e+02,'FINITE');
INSERT INTO "trial_values" VALUES(14,15,0,1.12309628660200768737e+01,'FINITE');
INSERT INTO "trial_values" VALUES(15,15,1,1.18633979530255965074e+03,'FINITE');
INSERT INTO "trial_values" VALUES(16,16,0,5.61983258036637778332e+00,'FINITE');
INSERT INTO "trial_values" VALUES(17,16,1,3.31543576228987467392e+03,'FINITE');
INSERT INTO "trial_values" VALUES(18,17,0,3.7626543873851656663e+00,'FINITE');
INSERT INTO "trial_values" VALUES(19,17,1,2.04346795715405687597e+03,'FINITE');
INSERT INTO "trial_values" VALUES(20,18,0,3.22468804737426584239e+00,'FINITE');
INSERT INTO "trial_values" VALUES(21,18,1,1.4459235257014397576e+03,'FINITE');
INSERT INTO "trial_values" VALUES(22,19,0,1.0380084966740048102e+01,'FINITE');
INSERT INTO "trial_values" VALUES(23,19,1,4136.3288893095,'FINITE');
INSERT INTO "trial_values" VALUES(24,20,0,1.8809018550860606922e+01,'FINITE');
INSERT INTO "trial_values" VALUES(25,20,1,6185.42424560005,'FINITE');
INSERT INTO "trial_values" VALUES(26,21,0,2.42837474710638145936e+00,'FINITE');
INSERT INTO "trial_values" VALUES(27,21,1,334.365855144193,'FINITE');
INSERT INTO "trial_values" VALUES(28,22,0,2.17896392284740914035e+00,'FINITE');
INSERT INTO "trial_values" VALUES(29,22,1,1.34931561318340300205e+03,'FINITE');
INSERT INTO "trial_values" VALUES(30,23,0,9.15119736840776099029e+00,'FINITE');
INSERT INTO "trial_values" VALUES(31,23,1,2.63605167374605389349e+03,'FINITE');
INSERT INTO "trial_values" VALUES(32,24,0,9.29555277817523162298e+00,'FINITE');
INSERT INTO "trial_values" VALUES(33,24,1,1.59780472940530717095e+03,'FINITE');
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
INSERT INTO "trials" VALUES(1,0,1,'COMPLETE','2026-12-20 06:59:56.921655','2026-12-20 06:59:56.939000');
INSERT INTO "trials" VALUES(2,1,1,'COMPLETE','2026-12-20 06:59:56.966190','2026-12-20 06:59:56.970000');
INSERT INTO "trials" VALUES(3,2,1,'COMPLETE','2026-12-20 06:59:56.970963','2026-12-20 06:59:56.972000');
INSERT INTO "trials" VALUES(4,3,1,'PRUNED','2026-12-20 06:59:56.971795','2026-12-20 06:59:56.972000');
INSERT INTO "trials" VALUES(5,4,1,'COMPLETE','2026-12-20 06:59:56.972834','2026-12-20 06:59:56.975000');
INSERT INTO "trials" VALUES(6,5,1,'COMPLETE','2026-12-20 06:59:56.975248','2026-12-20 06:59:56.976000');
INSERT INTO "trials" VALUES(7,6,1,'COMPLETE','2026-12-20 06:59:56.976154','2026-12-20 06:59:56.978000');
INSERT INTO "trials" VALUES(8,7,1,'COMPLETE','2026-12-20 06:59:56.978024','2026-12-20 06:59:56.979000');
INSERT INTO "trials" VALUES(9,8,1,'PRUNED','2026-12-20 06:59:57.032690','2026-12-20 06:59:57.033000');
INSERT INTO "trials" VALUES(10,9,1,'COMPLETE','2026-12-20 06:59:57.034125','2026-12-20 06:59:57.036000');
INSERT INTO "trials" VALUES(11,10,1,'PRUNED','2026-12-20 06:59:57.035798','2026-12-20 06:59:57.036000');
INSERT INTO "trials" VALUES(12,11,1,'COMPLETE','2026-12-20 06:59:57.036198','2026-12-20 06:59:57.037000');
INSERT INTO "trials" VALUES(13,0,2,'COMPLETE','2026-12-20 06:59:57.074523','2026-12-20 06:59:57.081000');
INSERT INTO "trials" VALUES(14,1,2,'COMPLETE','2026-12-20 06:59:57.081659','2026-12-20 06:59:57.083000');
INSERT INTO "trials" VALUES(15,2,2,'COMPLETE','2026-12-20 06:59:57.083800','2026-12-20 06:59:57.085000');
INSERT INTO "trials" VALUES(16,3,2,'COMPLETE','2026-12-20 06:59:57.084792','2026-12-20 06:59:57.086000');
INSERT INTO "trials" VALUES(17,4,2,'COMPLETE','2026-12-20 06:59:57.086841','2026-12-20 06:59:57.088000');
INSERT INTO "trials" VALUES(18,5,2,'COMPLETE','2026-12-20 06:59:57.088089','2026-12-20 06:59:57.089000');
INSERT INTO "trials" VALUES(19,6,2,'COMPLETE','2026-12-20 06:59:57.088897','2026-12-20 06:59:57.090000');
INSERT INTO "trials" VALUES(20,7,2,'COMPLETE','2026-12-20 06:59:57.090111','2026-12-20 06:59:57.091000');
INSERT INTO "trials" VALUES(21,8,2,'COMPLETE','2026-12-20 06:59:57.091230','2026-12-20 06:59:57.092000');
INSERT INTO "trials" VALUES(22,9,2,'COMPLETE','2026-12-20 06:59:57.092246','2026-12-20 06:59:57.093000');
INSERT INTO "trials" VALUES(23,10,2,'COMPLETE','2026-12-20 06:59:57.093164','2026-12-20 06:59:57.094000');
INSERT INTO "trials" VALUES(24,11,2,'COMPLETE','2026-12-20 06:59:57.094247','2026-12-20 06:59:57.095000');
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
