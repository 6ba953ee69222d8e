-- Makes an Ardour project of a known signal through Auricle, or opens one and saves it again.
--   project.lua create FOLDER VST3|LV2
--   project.lua resave FOLDER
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
else
    assert(load_session(folder, "project"), "cannot open the project")
end
ARDOUR.LuaAPI.usleep(300000)
Session:save_state("")
close_session()
