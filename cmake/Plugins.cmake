# The plugin bundles, which land in plugins/ of the build folder.
# Projects find the plugin by the codes, the bundle id and the URI below, so they never change.

set(AURICLE_LV2_URI "urn:auricle:reverb")
set(formats VST3 LV2)
if(APPLE)
    list(APPEND formats AU)
endif()

# JUCE 7.0.5 warns about a URI that is not a web address, though LV2 takes any.
set(CMAKE_MESSAGE_LOG_LEVEL ERROR)
juce_add_plugin(Auricle
    PRODUCT_NAME Auricle
    COMPANY_NAME Auricle
    DESCRIPTION "Binaural convolution reverb"
    BUNDLE_ID org.auricle.reverb
    PLUGIN_MANUFACTURER_CODE Aurc
    PLUGIN_CODE Aurv
    LV2URI ${AURICLE_LV2_URI}
    EDITOR_WANTS_KEYBOARD_FOCUS TRUE
    VST3_CATEGORIES Fx Reverb Spatial
    FORMATS ${formats})
unset(CMAKE_MESSAGE_LOG_LEVEL)

add_library(auricle_entry OBJECT ${PROJECT_SOURCE_DIR}/Source/Ui/Entry.cpp)
auricle_strict(auricle_entry)
target_link_libraries(auricle_entry PRIVATE auricle_ui)
target_link_libraries(Auricle PRIVATE auricle_entry PUBLIC auricle_ui)
# Debian's JUCE ignores LV2URI unless this is defined.
target_compile_definitions(Auricle PUBLIC JucePlugin_LV2URI="${AURICLE_LV2_URI}")
target_compile_options(Auricle PUBLIC -w -O2)

# The LV2 has an entry point of ours around JUCE's, and its menus are corrected after JUCE has written them.
add_library(auricle_lv2_entry OBJECT ${PROJECT_SOURCE_DIR}/Source/Plugin/Lv2Entry.cpp)
auricle_strict(auricle_lv2_entry)
target_link_libraries(auricle_lv2_entry PRIVATE auricle_plugin)
target_link_libraries(Auricle_LV2 PRIVATE auricle_lv2_entry)
target_compile_definitions(Auricle_LV2 PRIVATE lv2_descriptor=juceLv2Descriptor)
add_custom_command(TARGET Auricle_LV2 POST_BUILD
    COMMAND ${CMAKE_COMMAND} -DFILE=$<TARGET_FILE_DIR:Auricle_LV2>/dsp.ttl
        -P ${PROJECT_SOURCE_DIR}/cmake/Lv2ScalePoints.cmake
    VERBATIM)

set(AURICLE_PLUGIN_DIR ${PROJECT_BINARY_DIR}/plugins)
set(exports_VST3 "GetPluginFactory; ModuleEntry; ModuleExit;")
set(exports_LV2 "lv2_descriptor; lv2ui_descriptor;")
foreach(format IN LISTS formats)
    if(NOT APPLE)
        # Nothing else is exported, so our FFTW and JUCE never meet another plugin's.
        set(script ${PROJECT_BINARY_DIR}/exports-${format}.map)
        file(CONFIGURE OUTPUT ${script} CONTENT "{ global: ${exports_${format}} local: *; };\n")
        target_link_options(Auricle_${format} PRIVATE LINKER:--version-script=${script} LINKER:--gc-sections)
    endif()
    get_target_property(bundle Auricle_${format} JUCE_PLUGIN_ARTEFACT_FILE)
    set(bundle $<GENEX_EVAL:${bundle}>)
    set(name "Auricle.$<IF:$<STREQUAL:${format},AU>,component,$<LOWER_CASE:${format}>>")
    add_custom_command(TARGET Auricle_${format} POST_BUILD
        COMMAND ${CMAKE_COMMAND} -E rm -rf ${AURICLE_PLUGIN_DIR}/${name}
        COMMAND ${CMAKE_COMMAND} -E copy_directory ${bundle} ${AURICLE_PLUGIN_DIR}/${name}
        VERBATIM)
endforeach()
