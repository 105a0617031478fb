#version 450
#extension GL_EXT_multiview : require
layout(push_constant) uniform Stroke { vec4 tint; vec4 corners[3]; };
layout(constant_id = 0) const float shift = 0;
layout(location = 0) out vec4 colour;

void main()
{
    gl_Position = vec4(corners[gl_VertexIndex].xyz + vec3(shift * (1 + gl_ViewIndex), 0, 0), 1);
    colour = tint;
}
