"""Scripts of whole frames, for the tests of the HTML page and for its picture in the README."""
COLOUR = "COLOR_ATTACHMENT_OUTPUT:COLOR_ATTACHMENT_READ+COLOR_ATTACHMENT_WRITE"
RENDERED = "COLOR_ATTACHMENT_OUTPUT:COLOR_ATTACHMENT_WRITE"
DEPTH = "EARLY_FRAGMENT_TESTS+LATE_FRAGMENT_TESTS:DEPTH_STENCIL_ATTACHMENT_READ+DEPTH_STENCIL_ATTACHMENT_WRITE"
SAMPLED = "FRAGMENT_SHADER:SHADER_READ"
# With {} and {} around a barrier that comes one pass too early.
FIVE = ("image shadows format=d32 width=512; image hdr; swapchain; acquire as=back; "
        "pass a of=shadows load=clear final=ds_read; pass b of=hdr; pass c of=hdr initial=color_optimal load=0; "
        "pass d of=back final=present; label Frame; label Shadows; begin a; end; end_label; label Lighting; begin b; "
        "end; end_label; {} barrier hdr to=shader_read; {} label Particles; begin c; end; end_label; "
        "rendering hdr 0.load=clear; end_rendering; begin d; end; submit; present; idle")


def renderer(before_sky=COLOUR, before_bloom=SAMPLED):
    """Five passes, a blit and a present. The arguments are the second scopes of two barriers."""
    size = "width=1280 height=720"
    return (f"device with=hazards; image shadow_map format=d32 width=2048 height=2048; image hdr {size}; "
            f"image depth format=d32 {size}; image bloom width=640 height=360; image ldr {size}; "
            "swapchain screen width=1280 height=720 usage=COLOR+DST; acquire screen signal=acquired; "
            "pipeline caster colors= depth=d32 depth_write=1; "
            "pipeline lit colors=rgba depth=d32 depth_write=1 shader=sampled; "
            "pipeline sky colors=rgba depth=d32 depth_test=1; pipeline post colors=rgba shader=sampled; "
            f"label Scene; label Shadows; barrier shadow_map to=ds_optimal dst={DEPTH}; "
            "rendering raw=1 depth=shadow_map depth.load=clear; draw caster; end_rendering; end_label; "
            f"label Lighting; barrier shadow_map from=ds_optimal to=shader_read src={DEPTH} dst={SAMPLED}; "
            f"barrier hdr to=color_optimal dst={COLOUR}; barrier depth to=ds_optimal dst={DEPTH}; "
            "rendering hdr raw=1 0.load=clear depth=depth depth.load=clear; draw lit sampled=shadow_map; "
            "end_rendering; end_label; label Sky; "
            f"barrier hdr from=color_optimal to=color_optimal src={RENDERED} dst={before_sky}; "
            f"barrier depth from=ds_optimal to=ds_optimal src={DEPTH} dst={DEPTH}; "
            "rendering hdr raw=1 depth=depth depth.store=dont_store; draw sky; "
            "end_rendering; end_label; end_label; label Post; label Bloom; "
            f"barrier hdr from=color_optimal to=shader_read src={RENDERED} dst={before_bloom}; "
            f"barrier bloom to=color_optimal dst={COLOUR}; rendering bloom raw=1 0.load=clear; "
            "draw post sampled=hdr; end_rendering; end_label; label Tonemap; "
            f"barrier bloom from=color_optimal to=shader_read src={RENDERED} dst={SAMPLED}; "
            f"barrier ldr to=color_optimal dst={COLOUR}; rendering ldr raw=1 0.load=clear; draw post sampled=hdr; "
            "draw post sampled=bloom; end_rendering; end_label; end_label; "
            "barrier ldr from=color_optimal to=transfer_src; barrier screen0 to=transfer_dst; "
            f"blit ldr to=screen0 {size}; barrier screen0 from=transfer_dst to=present; "
            "submit wait=acquired signal=rendered; present screen wait=rendered; idle")


def long_frame(passes, wrong=None, images=20):
    return "".join(f"image target_{i}; " for i in range(images)) + "".join(
        f"label Effect_{i}; barrier target_{i % images} to={'general' if i == wrong else 'color_optimal'}; "
        f"rendering target_{i % images} raw=1 0.load=clear; end_rendering; end_label; " for i in range(passes))


def render_graph(passes, images, wrong):
    """Each pass samples what the one before has rendered, in nested labels. One barrier has the wrong stage."""
    script = "device with=hazards; pipeline post colors=rgba shader=sampled; label Frame; "
    script += "".join(f"image target_{i}; " for i in range(images))
    script += "".join(f"set set_{i} sampled=target_{i}; " for i in range(images))
    for i in range(passes):
        own, last = i % images, (i - 1) % images
        script += f"label View_{i // 25}; " * (i % 25 == 0) + f"label Effect_{i}; "
        script += (f"barrier target_{last} from=color_optimal to=shader_read src={RENDERED} "
                   f"dst={'COMPUTE_SHADER:SHADER_READ' if i == wrong else SAMPLED}; ") * (i > 0)
        script += f"barrier target_{own} to=color_optimal; rendering target_{own} raw=1 0.load=clear; "
        script += f"draw post set=set_{last}; " * (i > 0) + "end_rendering; end_label; "
        script += "end_label; " * (i % 25 == 24)
    return script


WHOLE = "width=64 height=32"


def lost_contents(store="store", between="barrier gbuffer from=color_optimal to=shader_read", image="image hdr"):
    """Valid, unless an argument loses what the first pass has rendered. The last store is never read."""
    return (f"device with=contents; image gbuffer; {image}; "
            "pipeline fill colors=rgba shader=none; pipeline lit colors=rgba shader=sampled; "
            "label Geometry; barrier gbuffer to=color_optimal; "
            f"rendering gbuffer raw=1 {WHOLE} 0.load=clear 0.store={store}; draw fill; end_rendering; end_label; "
            f"{between}; label Lighting; barrier hdr to=color_optimal; rendering hdr raw=1 {WHOLE} 0.load=clear; "
            "draw lit sampled=gbuffer; end_rendering; end_label; label Again; "
            f"barrier hdr from=color_optimal to=color_optimal; rendering hdr raw=1 {WHOLE} 0.load=clear; "
            "end_rendering; end_label; barrier hdr from=color_optimal to=transfer_src; copy hdr")
