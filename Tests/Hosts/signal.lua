ardour { ["type"] = "dsp", name = "Known Signal", license = "GPL", author = "Auricle",
         description = "Noise that depends on the timeline alone. ArdourTest.cpp computes the same." }

function dsp_ioconfig() return { { audio_in = 2, audio_out = 2 } } end

function dsp_run(_, outputs, frames)
    local first = Session:transport_sample()
    for channel = 1, 2 do
        local samples = outputs[channel]:array()
        for i = 1, frames do
            local n = first + i - 1
            local sounds = n >= 24000 and n < 48000
            samples[i] = sounds and ((n * n * (2 * channel + 5) + n) % 8191 - 4095) / 32768 or 0
        end
    end
end
