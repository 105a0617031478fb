#version 450
void main()
{
    const vec2 corners[3] = vec2[](vec2(0, -0.9), vec2(0.8, 0.9), vec2(-0.8, 0.9));
    gl_Position = vec4(corners[gl_VertexIndex], 0, 1);
}
