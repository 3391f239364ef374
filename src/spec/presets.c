#include "spec/presets.h"

#include "base/text.h"

const struct ct_preset ct_presets[] = {
    {"lava", "Materials", "webp", "#874015", "Black crust over glowing cracks.",
     "tile=1&points=36&layout=even&mode=edge&warp=0.6&octaves=3&gain=0.18&"
     "colors=fff3b0,ffb020@0.1,f04a00@0.19,8a1200@0.29,2b0c08@0.42,171012@0.65,2a2224&"
     "map=relief&strength=0.35"},
    {"stone-path", "Materials", "webp", "#7f796b", "Rounded cobbles set in moss.",
     "tile=1&points=26&layout=even&mode=edge&smooth=0.3&warp=0.2&octaves=2&gain=0.2&"
     "colors=333d1e,38321f@0.3,6f685c@0.42,9a9283@0.7,b5ad9e&tint=0.04&bias=0.84&map=relief&"
     "strength=0.55"},
    {"water-caustics", "Patterns", "webp", "#40b3d6", "Sunlight on the floor of a pool.",
     "tile=1&points=40&layout=even&mode=ratio&smooth=0.15&warp=0.8&octaves=2&gain=0.4&"
     "colors=0a72b0,1496c8@0.45,3fc0dc@0.72,a5ecf2@0.89,fff"},
    {"stained-glass", "Patterns", "webp", "#6b5e53", "Bright panes between lead lines.",
     "tile=1&points=60&layout=grid&jitter=1&mode=edge&warp=0.15&"
     "colors=0c0c0e,38383e@0.035,101012@0.065,8f8478@0.095,e6d6bd@0.4,fff6e0&tint=0.88"},
    {"honeycomb", "Patterns", "webp", "#cd8e26", "Wax hexagons filled with honey.",
     "tile=1&points=56&layout=hex&jitter=0.04&mode=edge&smooth=0.15&"
     "colors=ffe08a,f5bb3c@0.13,8f4a04@0.22,d98207@0.5,ffb81f&map=relief&strength=0.3"},
    {"scales", "Materials", "webp", "#30663e", "The keeled green scales of a dragon.",
     "tile=1&points=128&layout=hex&jitter=0.08&mode=difference&metric=manhattan&smooth=0.12&"
     "warp=0.15&"
     "colors=03120d,0b3d2c@0.25,1f7a4d@0.6,8fc065&tint=0.15&bias=0.75&map=relief&strength=0.4"},
    /* Sites on eight rings of twelve: the borders between them are the threads. */
    {"spider-web", "Patterns", "webp", "#2c3240", "Pale threads against the night.",
     "tile=1&mode=edge&warp=0.14&"
     "colors=e9eefb,8791a6@0.055,1d2433@0.13,0d111a&levels=0,0.4&"
     "sites=.5338,.5091,.5247,.5247,.5091,.5338,.4909,.5338,.4753,.5247,.4662,.5091,.4662,.4909,"
     ".4753,.4753,.4909,.4662,.5091,.4662,.5247,.4753,.5338,.4909,.5821,.522,.5601,.5601,.522,"
     ".5821,.478,.5821,.4399,.5601,.4179,.522,.4179,.478,.4399,.4399,.478,.4179,.522,.4179,"
     ".5601,.4399,.5821,.478,.6352,.5362,.599,.599,.5362,.6352,.4638,.6352,.401,.599,.3648,"
     ".5362,.3648,.4638,.401,.401,.4638,.3648,.5362,.3648,.599,.401,.6352,.4638,.6932,.5518,"
     ".6414,.6414,.5518,.6932,.4482,.6932,.3586,.6414,.3068,.5518,.3068,.4482,.3586,.3586,.4482,"
     ".3068,.5518,.3068,.6414,.3586,.6932,.4482,.756,.5686,.6874,.6874,.5686,.756,.4314,.756,"
     ".3126,.6874,.244,.5686,.244,.4314,.3126,.3126,.4314,.244,.5686,.244,.6874,.3126,.756,"
     ".4314,.8236,.5867,.7369,.7369,.5867,.8236,.4133,.8236,.2631,.7369,.1764,.5867,.1764,.4133,"
     ".2631,.2631,.4133,.1764,.5867,.1764,.7369,.2631,.8236,.4133,.896,.6061,.7899,.7899,.6061,"
     ".896,.3939,.896,.2101,.7899,.104,.6061,.104,.3939,.2101,.2101,.3939,.104,.6061,.104,.7899,"
     ".2101,.896,.3939,.9685,.6255,.8429,.8429,.6255,.9685,.3745,.9685,.1571,.8429,.0315,.6255,"
     ".0315,.3745,.1571,.1571,.3745,.0315,.6255,.0315,.8429,.1571,.9685,.3745"},
    {"cracked-earth", "Materials", "webp", "#ac8358", "Dry clay split by the sun.",
     "tile=1&points=44&layout=even&mode=edge&warp=0.6&octaves=3&gain=0.09&"
     "colors=1c1008,38200f@0.33,9a6b40@0.5,d2a877@0.68,c2925f@0.88,c99d6b&bias=0.9&map=relief&"
     "strength=0.3"},
    {"giraffe", "Patterns", "webp", "#b07b4f", "Chestnut patches on cream.",
     "tile=1&points=28&layout=even&mode=edge&smooth=0.16&warp=0.4&octaves=3&gain=0.07&"
     "colors=f3e5c8,efdcb8@0.15,a85f26@0.19,8a4519@0.5,6b3212"},
    {"leather", "Materials", "webp", "#65361c", "Fine pebbled grain in saddle brown.",
     "tile=1&points=1000&layout=even&mode=difference&smooth=0.25&warp=0.5&octaves=2&gain=0.3&"
     "colors=47220f,6b391d@0.55,7a4424&bias=0.75&map=relief&strength=0.17"},
    {"tissue", "Patterns", "webp", "#e086b0", "Stained cells under a microscope.",
     "tile=1&points=70&layout=even&mode=distance&smooth=0.05&warp=0.5&"
     "colors=3b0a45,6a1b6e@0.16,f7b6cf@0.24,f08fb7@0.6,c2407f@0.85,fde3ee&levels=0,0.8"},
    {"mosaic", "Patterns", "webp", "#857684", "Flat shards of teal and coral.",
     "tile=1&points=70&layout=even&mode=cells&"
     "colors=0b3954,087e8b,bfd7ea,ff5a5f,c81d25"},
    {"hull", "Materials", "webp", "#65707c", "The bevelled steel plates of a starship.",
     "tile=1&points=49&layout=grid&jitter=0.7&mode=difference&metric=chebyshev&"
     "colors=0d1117,2b3440@0.04,8793a1@0.12,66727f&levels=0,0.45&map=relief&strength=0.35"},
    {"hammered-copper", "Materials", "webp", "#b76d39", "Dimples beaten into warm metal.",
     "tile=1&points=110&layout=even&smooth=0.05&"
     "colors=b96a34,c97c45&map=relief&strength=0.7"},
    {"porcelain", "Backgrounds", "webp", "#f1f2f6", "Near-white and quiet, for behind dark text.",
     "tile=1&points=48&layout=even&mode=difference&smooth=0.3&warp=0.3&"
     "colors=edeff3,f7f8fb&bias=0.7&map=relief&strength=0.04"},
    {"obsidian", "Backgrounds", "webp", "#151a26", "Near-black and quiet, for behind light text.",
     "tile=1&points=60&layout=even&mode=edge&"
     "colors=1b2131,141926@0.06,10141f&map=relief&strength=0.18"},
};

const size_t ct_preset_count = CT_COUNT(ct_presets);

const struct ct_preset *ct_preset_find(const char *name)
{
    for (size_t i = 0; i < ct_preset_count; i++) {
        if (ct_text_same_name(name, ct_presets[i].name))
            return &ct_presets[i];
    }
    return NULL;
}
