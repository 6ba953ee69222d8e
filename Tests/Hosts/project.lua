-- Makes an Ardour project of a known signal through Auricle, or opens one and saves or bounces it.
--   project.lua create FOLDER VST3|LV2
--   project.lua resave FOLDER
--   project.lua bounce FOLDER FRAMES
local action, folder, format = arg[1], arg[2], arg[3]

AudioEngine:set_backend("None (Dummy)", "", "")
if action == "create" then
    assert(create_session(folder, "project", 48000), "cannot create the project")
    local bus = Session:new_audio_route(2, 2, nil, 1, "Room", ARDOUR.PresentationInfo.Flag.AudioBus,
                                        ARDOUR.PresentationInfo.max_order):front()
    local signal = ARDOUR.LuaAPI.new_luaproc(Session, "Known Signal")
    local name = format == "LV2" and "urn:auricle:reverb" or "Auricle"
    local reverb = ARDOUR.LuaAPI.new_plugin(Session, name, ARDOUR.PluginType[format], "")
    assert(not signal:isnil(), "Ardour does not find the signal")
    assert(not reverb:isnil(), "Ardour does not find the plugin")
    assert(bus:add_processor_by_index(signal, 0, nil, true) == 0)
    assert(bus:add_processor_by_index(reverb, 1, nil, true) == 0)
    signal:activate()
else
    assert(load_session(folder, "project"), "cannot open the project")
end
-- An export that starts while the project is still settling deadlocks Ardour 7; ardour7-export often does.
ARDOUR.LuaAPI.usleep(1000000)
if action == "bounce" then
    local export = Session:simple_export()
    export:set_name("bounce")
    export:set_folder(folder)
    export:set_range(0, math.tointeger(arg[3]))
    assert(export:set_preset("00000000-0000-4000-8000-000000000032") and export:check_outputs())
    assert(export:run_export(), "the bounce failed")
else
    Session:save_state("")
end
close_session()
